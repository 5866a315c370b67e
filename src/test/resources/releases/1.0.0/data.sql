SET session_replication_role = replica;
DELETE FROM audit_event;
COPY audit_event (id, at, actor, address, action, feed_id, detail) FROM STDIN;
1	2026-12-20 05:41:47.556+00	api	127.0.0.1	feed-registered	1	https://127.0.0.1:39153/versions name: null → "versions"
2	2026-12-20 05:41:48.242+00	api	127.0.0.1	refresh-requested	1	
3	2026-12-20 05:41:48.349+00	api	127.0.0.1	findings-reviewed	1	1 finding
4	2026-12-20 05:41:48.391+00	api	127.0.0.1	refresh-requested	1	
5	2026-12-20 05:41:48.46+00	api	127.0.0.1	refresh-requested	1	
6	2026-12-20 05:41:48.518+00	api	127.0.0.1	feed-registered	2	https://127.0.0.1:39153/held name: null → "held"
7	2026-12-20 05:41:48.608+00	api	127.0.0.1	refresh-requested	2	
8	2026-12-20 05:41:48.636+00	geofeed	\N	version-held	2	Version 2. It drops 19 of the 21 entries in service (90%; the limit is 50%).
9	2026-12-20 05:41:48.669+00	api	127.0.0.1	feed-registered	3	https://127.0.0.1:39153/rejected name: null → "rejected"
10	2026-12-20 05:41:48.75+00	api	127.0.0.1	refresh-requested	3	
11	2026-12-20 05:41:48.774+00	geofeed	\N	version-held	3	Version 2. It drops 19 of the 20 entries in service (95%; the limit is 50%).
12	2026-12-20 05:41:48.807+00	api	127.0.0.1	version-rejected	3	Version 2
13	2026-12-20 05:41:48.829+00	api	127.0.0.1	feed-registered	4	https://127.0.0.1:39153/rolled-back name: null → "rolled-back"
14	2026-12-20 05:41:48.888+00	api	127.0.0.1	refresh-requested	4	
15	2026-12-20 05:41:48.955+00	api	127.0.0.1	version-rolled-back	4	Version 1 replaces version 2
16	2026-12-20 05:41:48.983+00	api	127.0.0.1	feed-registered	5	https://127.0.0.1:39153/disabled name: null → "disabled"
17	2026-12-20 05:41:49.029+00	api	127.0.0.1	feed-changed	5	enabled: true → false
18	2026-12-20 05:41:49.073+00	api	127.0.0.1	feed-registered	6	https://127.0.0.1:39153/allowed name: null → "allowed", allowedPrefixes: [] → ["2001:db8:d::/48"]
19	2026-12-20 05:41:49.124+00	api	127.0.0.1	feed-registered	7	https://127.0.0.1:39153/priority name: null → "priority", priority: 0 → 10, strict: false → true, allowPrivate: false → true, holdSuspicious: true → false
20	2026-12-20 05:41:49.168+00	api	127.0.0.1	feed-registered	8	https://127.0.0.1:39153/latin name: null → "latin", charset: null → "ISO-8859-1"
21	2026-12-20 05:41:49.216+00	api	127.0.0.1	feed-registered	9	https://127.0.0.1:39153/deleted name: null → "deleted"
22	2026-12-20 05:41:49.264+00	api	127.0.0.1	feed-deleted	9	https://127.0.0.1:39153/deleted
23	2026-12-20 05:41:49.311+00	api	127.0.0.1	feed-registered	10	https://127.0.0.1:39153/verified name: null → "verified", verifyWithRegistry: false → true
24	2026-12-20 05:41:49.477+00	api	127.0.0.1	feed-registered	11	https://127.0.0.1:39153/verified-child name: null → "verified-child", verifyWithRegistry: false → true
25	2026-12-20 05:41:49.539+00	api	127.0.0.1	discovery-requested	\N	
26	2026-12-20 05:41:49.574+00	discovery	\N	discovery-finished	\N	2 registered, 0 retired.
27	2026-12-20 05:41:50.609+00	api	127.0.0.1	feed-registered	14	https://127.0.0.1:39153/failing name: null → "failing"
28	2026-12-20 05:41:50.651+00	api	127.0.0.1	refresh-requested	14	
29	2026-12-20 05:41:50.682+00	api	127.0.0.1	feed-registered	15	https://127.0.0.1:39153/emptied name: null → "emptied"
30	2026-12-20 05:41:50.744+00	api	127.0.0.1	refresh-requested	15	
31	2026-12-20 05:41:50.784+00	api	127.0.0.1	feed-registered	16	https://127.0.0.1:39153/empty name: null → "empty"
32	2026-12-20 05:41:50.821+00	api	127.0.0.1	feed-registered	17	https://127.0.0.1:39153/missing name: null → "missing"
\.
DELETE FROM discovery;
COPY discovery (requested, completed, accept_shrink, next_run_at, token, expires_at, progress, finished_at, registered, retired, problem) FROM STDIN;
1	1	f	2026-12-27 03:11:56.726+00	\N	\N	\N	2026-12-20 05:41:49.575+00	2	0	\N
\.
DELETE FROM entry_block;
COPY entry_block (feed_id, hash, low, high, lines, prefixes, locations) FROM STDIN;
1	dd1f9709-0497-2926-168a-bf0c851c295a	192.0.2.0	192.0.2.127	{0}	{192.0.2.0/25}	{"US\tUS-AL\tAlabaster\t"}
1	5987bfd6-18bb-4e50-cc42-d6f684ac62bd	192.0.2.0	192.0.2.191	{0,1}	{192.0.2.0/25,192.0.2.128/26}	{"US\tUS-WA\tSeattle\t","DE\t\tBerlin\t"}
1	b0e764de-39ff-9be6-0280-29c60a351056	192.0.2.0	192.0.2.255	{0,1}	{192.0.2.0/25,192.0.2.192/26}	{"BR\tBR-SP\tSão Paulo\t","\t\t\t"}
2	01ff1980-7916-a1db-1faa-a0c0943dedb6	2001:db8::	2001:db8:0:14:ffff:ffff:ffff:ffff	{0,1,2,3,4,5,6,7,8,9,10,11,12,13,14,15,16,17,18,19,20}	{2001:db8::/64,2001:db8:0:1::/64,2001:db8:0:2::/64,2001:db8:0:3::/64,2001:db8:0:4::/64,2001:db8:0:5::/64,2001:db8:0:6::/64,2001:db8:0:7::/64,2001:db8:0:8::/64,2001:db8:0:9::/64,2001:db8:0:a::/64,2001:db8:0:b::/64,2001:db8:0:c::/64,2001:db8:0:d::/64,2001:db8:0:e::/64,2001:db8:0:f::/64,2001:db8:0:10::/64,2001:db8:0:11::/64,2001:db8:0:12::/64,2001:db8:0:13::/64,2001:db8:0:14::/64}	{"US\t\tDenver\t","US\t\tDenver\t","US\t\tDenver\t","US\t\tDenver\t","US\t\tDenver\t","US\t\tDenver\t","US\t\tDenver\t","US\t\tDenver\t","US\t\tDenver\t","US\t\tDenver\t","US\t\tDenver\t","US\t\tDenver\t","US\t\tDenver\t","US\t\tDenver\t","US\t\tDenver\t","US\t\tDenver\t","US\t\tDenver\t","US\t\tDenver\t","US\t\tDenver\t","US\t\tDenver\t","US\t\tDenver\t"}
2	ab9baffc-6dcf-3ab4-2e85-4de6a0c4c214	2001:db8::	2001:db8:0:1:ffff:ffff:ffff:ffff	{0,1}	{2001:db8::/64,2001:db8:0:1::/64}	{"FR\t\tParis\t","FR\t\tParis\t"}
3	819b73fd-9ce4-df64-6f60-4d2900c17ac6	2001:db8:a::	2001:db8:a:13:ffff:ffff:ffff:ffff	{0,1,2,3,4,5,6,7,8,9,10,11,12,13,14,15,16,17,18,19}	{2001:db8:a::/64,2001:db8:a:1::/64,2001:db8:a:2::/64,2001:db8:a:3::/64,2001:db8:a:4::/64,2001:db8:a:5::/64,2001:db8:a:6::/64,2001:db8:a:7::/64,2001:db8:a:8::/64,2001:db8:a:9::/64,2001:db8:a:a::/64,2001:db8:a:b::/64,2001:db8:a:c::/64,2001:db8:a:d::/64,2001:db8:a:e::/64,2001:db8:a:f::/64,2001:db8:a:10::/64,2001:db8:a:11::/64,2001:db8:a:12::/64,2001:db8:a:13::/64}	{"US\t\tBoston\t","US\t\tBoston\t","US\t\tBoston\t","US\t\tBoston\t","US\t\tBoston\t","US\t\tBoston\t","US\t\tBoston\t","US\t\tBoston\t","US\t\tBoston\t","US\t\tBoston\t","US\t\tBoston\t","US\t\tBoston\t","US\t\tBoston\t","US\t\tBoston\t","US\t\tBoston\t","US\t\tBoston\t","US\t\tBoston\t","US\t\tBoston\t","US\t\tBoston\t","US\t\tBoston\t"}
3	f90ffab0-fb79-0cab-b760-736817dd6e29	2001:db8:a::	2001:db8:a:0:ffff:ffff:ffff:ffff	{0}	{2001:db8:a::/64}	{"JP\t\tTokyo\t"}
4	f126d89c-17d9-0778-2e5e-b42d14c90dbf	2001:db8:b::	2001:db8:b:ffff:ffff:ffff:ffff:ffff	{0}	{2001:db8:b::/48}	{"NL\t\tAmsterdam\t"}
4	4db06749-27e7-f657-34fe-5b3cd49ae6a8	2001:db8:b::	2001:db8:b:ffff:ffff:ffff:ffff:ffff	{0}	{2001:db8:b::/48}	{"NL\t\tRotterdam\t"}
5	4cb69dd0-cca7-1473-0553-279b96bcda7e	2001:db8:c::	2001:db8:c:ffff:ffff:ffff:ffff:ffff	{0}	{2001:db8:c::/48}	{"IT\t\tRome\t"}
6	ba885428-8a0b-b19b-fe0f-76c9c3172a24	2001:db8:d::	2001:db8:d:ffff:ffff:ffff:ffff:ffff	{0}	{2001:db8:d::/48}	{"ES\t\tMadrid\t"}
7	ca6a04bf-221a-50c0-3221-0fab4c1d842d	10.1.0.0	192.0.2.127	{0,1}	{192.0.2.64/26,10.1.0.0/16}	{"GB\t\tLondon\t","GB\t\tLeeds\t"}
8	c8d82d78-4872-8e2f-50ba-b0f8960d2859	2001:db8:11::	2001:db8:11:ffff:ffff:ffff:ffff:ffff	{0}	{2001:db8:11::/48}	{"CH\t\tZürich\t"}
10	e0fed43e-ef96-adea-a08f-85abc7f56508	198.51.100.0	198.51.100.255	{0}	{198.51.100.0/24}	{"CA\tCA-ON\tToronto\t"}
11	dbfa3648-a98d-a7d3-61ef-5505a384f655	198.51.100.128	198.51.100.129	{0}	{198.51.100.128/31}	{"MX\t\tMonterrey\t"}
12	1e9cd7ff-c69a-9bf2-2cf4-67390bd31c43	203.0.113.64	203.0.113.95	{0}	{203.0.113.64/27}	{"NZ\t\tAuckland\t"}
13	373a5b25-a514-8922-7f3a-b327bf7d3e2b	203.0.113.0	203.0.113.127	{0}	{203.0.113.0/25}	{"AU\t\tSydney\t"}
14	16286630-97fa-b6e2-9bca-28ba5f349320	2001:db8:f::	2001:db8:f:ffff:ffff:ffff:ffff:ffff	{0}	{2001:db8:f::/48}	{"SE\t\tStockholm\t"}
15	e9bb1a39-1a50-b2fc-3c11-5c1e7823d75e	2001:db8:10::	2001:db8:10:ffff:ffff:ffff:ffff:ffff	{0}	{2001:db8:10::/48}	{"NO\t\tOslo\t"}
\.
DELETE FROM feed;
COPY feed (id, url, host, name, enabled, priority, strict, allow_private, charset, allowed_prefixes, verify_with_registry, origin, created_at, revision, fetch_requested, fetch_completed, settings_requested, settings_applied, next_fetch_at, next_fetch_reason, last_fetch_at, last_success_at, failures, error_code, error_message, latest_file_id, etag, last_modified, lifetime_ms, lifetime_reason, hold_suspicious, edited, registry_claim, registry_holes, registry_checked_at, registry_check_at, registry_asked_at, registry_error) FROM STDIN;
10	https://127.0.0.1:39153/verified	127.0.0.1:39153	verified	t	0	f	f	\N	{}	t	operator	2026-12-20 05:41:49.31+00	28	1	1	0	0	2026-12-21 04:20:44.19+00	the publisher's max-age is 1 day	2026-12-20 05:41:49.456+00	2026-12-20 05:41:49.456+00	0	\N	\N	15	"1"	\N	86400000	the publisher's max-age is 1 day	t	f	d29c0def-3b71-fb79-0b7d-427ca2d3f307	{198.51.100.128/26}	2026-12-20 05:41:49.383+00	2026-12-26 16:48:27.666+00	\N	\N
5	https://127.0.0.1:39153/disabled	127.0.0.1:39153	disabled	f	0	f	f	\N	{}	f	operator	2026-12-20 05:41:48.981+00	15	1	1	1	1	2026-12-21 03:49:01.73+00	the publisher's max-age is 1 day	2026-12-20 05:41:49+00	2026-12-20 05:41:49+00	0	\N	\N	10	"1"	\N	86400000	the publisher's max-age is 1 day	t	t	\N	{}	\N	\N	\N	\N
3	https://127.0.0.1:39153/rejected	127.0.0.1:39153	rejected	t	0	f	f	\N	{}	f	operator	2026-12-20 05:41:48.668+00	8	2	2	0	0	2026-12-26 17:14:40.736+00	the publisher sends no cache headers, so the maximum interval of 7 days applies	2026-12-20 05:41:48.778+00	2026-12-20 05:41:48.778+00	0	\N	\N	7	\N	\N	\N	the publisher sends no cache headers	t	f	\N	{}	\N	\N	\N	\N
1	https://127.0.0.1:39153/versions	127.0.0.1:39153	versions	t	0	f	f	\N	{}	f	operator	2026-12-20 05:41:47.536+00	4	4	4	0	0	2026-12-26 19:02:16.666+00	the publisher sends no cache headers, so the maximum interval of 7 days applies	2026-12-20 05:41:48.485+00	2026-12-20 05:41:48.485+00	0	\N	\N	3	\N	\N	\N	the publisher sends no cache headers	t	f	\N	{}	\N	\N	\N	\N
6	https://127.0.0.1:39153/allowed	127.0.0.1:39153	allowed	t	0	f	f	\N	{2001:db8:d::/48}	f	operator	2026-12-20 05:41:49.07+00	17	1	1	0	0	2026-12-21 05:40:42.216+00	the publisher's max-age is 1 day	2026-12-20 05:41:49.097+00	2026-12-20 05:41:49.097+00	0	\N	\N	11	"1"	\N	86400000	the publisher's max-age is 1 day	t	f	\N	{}	\N	\N	\N	\N
2	https://127.0.0.1:39153/held	127.0.0.1:39153	held	t	0	f	f	\N	{}	f	operator	2026-12-20 05:41:48.516+00	6	2	2	0	0	2026-12-26 16:52:06.99+00	the publisher sends no cache headers, so the maximum interval of 7 days applies	2026-12-20 05:41:48.641+00	2026-12-20 05:41:48.641+00	0	\N	\N	5	\N	\N	\N	the publisher sends no cache headers	t	f	\N	{}	\N	\N	\N	\N
4	https://127.0.0.1:39153/rolled-back	127.0.0.1:39153	rolled-back	t	0	f	f	\N	{}	f	operator	2026-12-20 05:41:48.827+00	12	2	2	0	0	2026-12-26 23:30:20.455+00	the publisher sends no cache headers, so the maximum interval of 7 days applies	2026-12-20 05:41:48.916+00	2026-12-20 05:41:48.916+00	0	\N	\N	9	\N	\N	\N	the publisher sends no cache headers	t	f	\N	{}	\N	\N	\N	\N
16	https://127.0.0.1:39153/empty	127.0.0.1:39153	empty	t	0	f	f	\N	{}	f	operator	2026-12-20 05:41:50.782+00	39	1	1	0	0	2026-12-20 06:01:01.009+00	the last fetch failed	2026-12-20 05:41:50.801+00	\N	1	\N	\N	22	\N	\N	\N	\N	t	f	\N	{}	\N	\N	\N	\N
12	https://127.0.0.1:39153/discovered-child	127.0.0.1:39153	\N	t	0	f	f	\N	{}	t	discovery	2026-12-20 05:41:49.569+00	33	1	1	0	0	2026-12-27 04:37:08.238+00	the publisher sends no cache headers, so the maximum interval of 7 days applies	2026-12-20 05:41:50.554+00	2026-12-20 05:41:50.554+00	0	\N	\N	17	\N	\N	\N	the publisher sends no cache headers	t	f	9ecd8fac-0068-5c28-6475-6f9d57b61cec	{}	\N	\N	\N	\N
7	https://127.0.0.1:39153/priority	127.0.0.1:39153	priority	t	10	t	t	\N	{}	f	operator	2026-12-20 05:41:49.122+00	19	1	1	0	0	2026-12-21 04:27:01.737+00	the publisher's max-age is 1 day	2026-12-20 05:41:49.143+00	2026-12-20 05:41:49.143+00	0	\N	\N	12	"1"	\N	86400000	the publisher's max-age is 1 day	f	f	\N	{}	\N	\N	\N	\N
8	https://127.0.0.1:39153/latin	127.0.0.1:39153	latin	t	0	f	f	ISO-8859-1	{}	f	operator	2026-12-20 05:41:49.166+00	21	1	1	0	0	2026-12-26 18:08:29.724+00	the publisher sends no cache headers, so the maximum interval of 7 days applies	2026-12-20 05:41:49.188+00	2026-12-20 05:41:49.188+00	0	\N	\N	13	\N	\N	\N	the publisher sends no cache headers	t	f	\N	{}	\N	\N	\N	\N
11	https://127.0.0.1:39153/verified-child	127.0.0.1:39153	verified-child	t	0	f	f	\N	{}	t	operator	2026-12-20 05:41:49.475+00	29	1	1	0	0	2026-12-21 03:21:23.178+00	the publisher's max-age is 1 day	2026-12-20 05:41:49.518+00	2026-12-20 05:41:49.518+00	0	\N	\N	16	"1"	\N	86400000	the publisher's max-age is 1 day	t	f	c47faa4b-84f5-438d-e58b-211eb5cae005	{}	2026-12-20 05:41:49.499+00	2026-12-27 03:19:05.776+00	\N	\N
14	https://127.0.0.1:39153/failing	127.0.0.1:39153	failing	t	0	f	f	\N	{}	f	operator	2026-12-20 05:41:50.607+00	36	2	2	0	0	2026-12-20 06:11:37.15+00	the last fetch failed	2026-12-20 05:41:50.665+00	2026-12-20 05:41:50.631+00	1	http-status	127.0.0.1 answered 503 Service Unavailable	19	"1"	\N	86400000	the publisher's max-age is 1 day	t	f	\N	{}	\N	\N	\N	\N
13	https://127.0.0.1:39153/discovered	127.0.0.1:39153	\N	t	0	f	f	\N	{}	t	discovery	2026-12-20 05:41:49.57+00	34	1	1	0	0	2026-12-27 00:11:52.421+00	the publisher sends no cache headers, so the maximum interval of 7 days applies	2026-12-20 05:41:50.572+00	2026-12-20 05:41:50.572+00	0	\N	\N	18	\N	\N	\N	the publisher sends no cache headers	t	f	62f9714e-7561-2a3b-0eb2-e78d8c744332	{203.0.113.60/30,203.0.113.64/27,203.0.113.96/30,203.0.113.100/32}	\N	\N	\N	\N
15	https://127.0.0.1:39153/emptied	127.0.0.1:39153	emptied	t	0	f	f	\N	{}	f	operator	2026-12-20 05:41:50.681+00	38	2	2	0	0	2026-12-20 06:10:54.983+00	the last fetch failed	2026-12-20 05:41:50.765+00	2026-12-20 05:41:50.707+00	1	\N	\N	21	\N	\N	86400000	the publisher's max-age is 1 day	t	f	\N	{}	\N	\N	\N	\N
17	https://127.0.0.1:39153/missing	127.0.0.1:39153	missing	t	0	f	f	\N	{}	f	operator	2026-12-20 05:41:50.82+00	40	1	1	0	0	2026-12-20 05:56:54.512+00	the last fetch failed	2026-12-20 05:41:50.83+00	\N	1	http-status	127.0.0.1 answered 404 Not Found	\N	\N	\N	\N	\N	t	f	\N	{}	\N	\N	\N	\N
\.
DELETE FROM feed_file;
COPY feed_file (id, feed_id, sha256, size, chunks, response_charset, read_with, authority, accepted, rejected, blocks, block_lines, problem_code, problem_message, weight) FROM STDIN;
1	1	\\x18bb6adcb31f2c3b8ca3054468870a1d51aa6bb0eaf38bead8888c9788137ab2	98	{18bb6adc-b31f-2c3b-8ca3-054468870a1d}	\N		unverified	1	2	{dd1f9709-0497-2926-168a-bf0c851c295a}	{1}	\N	\N	266
3	1	\\x4d93d4e3bf40e0c809c421e33c9e4b1fa67d79c9cd62692358fcbacc7ffa4431	126	{4d93d4e3-bf40-e0c8-09c4-21e33c9e4b1f}	\N	4abc888e-dcd7-95e3-4028-cabce6338dfc c9d7ac9d-bbc2-5fab-3ceb-18956cf012b7	unverified	2	2	{b0e764de-39ff-9be6-0280-29c60a351056}	{2}	\N	\N	514
2	1	\\x66e431402192be818d4504a1969119d094527a2f1cfa8ea3c1f696717d5b1751	123	{66e43140-2192-be81-8d45-04a1969119d0}	\N		unverified	2	2	{5987bfd6-18bb-4e50-cc42-d6f684ac62bd}	{1}	\N	\N	522
4	2	\\xb38f8b99f66941f5e4168ce6d0cd5ca0cfdc204148bd4f0b83a2a04c4ecb28d9	631	{b38f8b99-f669-41f5-e416-8ce6d0cd5ca0}	\N	4abc888e-dcd7-95e3-4028-cabce6338dfc c9d7ac9d-bbc2-5fab-3ceb-18956cf012b7	unverified	21	0	{01ff1980-7916-a1db-1faa-a0c0943dedb6}	{1}	\N	\N	1220
5	2	\\xd95dd122632f5e2d6ede094cea47b516761e737ec403e3207889cf9abbc92218	69	{d95dd122-632f-5e2d-6ede-094cea47b516}	\N	4abc888e-dcd7-95e3-4028-cabce6338dfc c9d7ac9d-bbc2-5fab-3ceb-18956cf012b7	unverified	2	1	{ab9baffc-6dcf-3ab4-2e85-4de6a0c4c214}	{1}	\N	\N	306
6	3	\\xb75afa61b2cf04f41a5c0db26b2eaf16016a9efa5d060c6cf95bb10158a1dcac	602	{b75afa61-b2cf-04f4-1a5c-0db26b2eaf16}	\N	4abc888e-dcd7-95e3-4028-cabce6338dfc c9d7ac9d-bbc2-5fab-3ceb-18956cf012b7	unverified	20	0	{819b73fd-9ce4-df64-6f60-4d2900c17ac6}	{1}	\N	\N	1172
7	3	\\x7cd18f1c5069c6bf8436a0678f289cccc5d8bafc37a67a4300daf19b962c029b	27	{7cd18f1c-5069-c6bf-8436-a0678f289ccc}	\N	4abc888e-dcd7-95e3-4028-cabce6338dfc c9d7ac9d-bbc2-5fab-3ceb-18956cf012b7	unverified	1	0	{f90ffab0-fb79-0cab-b760-736817dd6e29}	{1}	\N	\N	258
9	4	\\x0236c3d4548606eca2bf0784863498fbfaf2fab3efd9a95aa425da43145e3fb5	31	{0236c3d4-5486-06ec-a2bf-0784863498fb}	\N	4abc888e-dcd7-95e3-4028-cabce6338dfc c9d7ac9d-bbc2-5fab-3ceb-18956cf012b7	unverified	1	0	{4db06749-27e7-f657-34fe-5b3cd49ae6a8}	{1}	\N	\N	266
15	10	\\xe1cd5b3ce681e784ee3b7b52df6cbad062c6219933eb6cb875e2f9659183d73e	59	{e1cd5b3c-e681-e784-ee3b-7b52df6cbad0}	\N	4abc888e-dcd7-95e3-4028-cabce6338dfc f3f84848-8c6f-e395-e22c-ec1f5f5094d2	registry	1	1	{e0fed43e-ef96-adea-a08f-85abc7f56508}	{1}	\N	\N	262
8	4	\\x61258c52c2c04bcbd9a4ea203b4a421433457b20e612be193f98b9498218259d	31	{61258c52-c2c0-4bcb-d9a4-ea203b4a4214}	\N	4abc888e-dcd7-95e3-4028-cabce6338dfc c9d7ac9d-bbc2-5fab-3ceb-18956cf012b7	unverified	1	0	{f126d89c-17d9-0778-2e5e-b42d14c90dbf}	{1}	\N	\N	266
10	5	\\x5ad1338ee891cfab8fbf20d7a9a51302ef4a2bc765e0061e97e434e97dc1fd38	26	{5ad1338e-e891-cfab-8fbf-20d7a9a51302}	\N	4abc888e-dcd7-95e3-4028-cabce6338dfc c9d7ac9d-bbc2-5fab-3ceb-18956cf012b7	unverified	1	0	{4cb69dd0-cca7-1473-0553-279b96bcda7e}	{1}	\N	\N	256
11	6	\\xfcf8b9ac61b067e961b88b3f73775d153d4b8baf9af711e9da3ad5882c21d997	59	{fcf8b9ac-61b0-67e9-61b8-8b3f73775d15}	\N	4abc888e-dcd7-95e3-4028-cabce6338dfc e16b1275-25bb-87ee-4ed8-bc88ed129f56	manual	1	1	{ba885428-8a0b-b19b-fe0f-76c9c3172a24}	{1}	\N	\N	260
12	7	\\x6f8300ceb41c0133696f9860b1f38c5cc925118c4c9f839e0ed0469d303698ef	49	{6f8300ce-b41c-0133-696f-9860b1f38c5c}	\N	4abc888e-dcd7-95e3-4028-cabce6338dfc 051b1ab2-97e7-8a56-6bfa-cc870c06fa86	unverified	2	0	{ca6a04bf-221a-50c0-3221-0fab4c1d842d}	{1}	\N	\N	518
13	8	\\xc4d139988cc367eb9ad4392dfebbf4b449ab4d7945d5746415a74580ea797258	29	{c4d13998-8cc3-67eb-9ad4-392dfebbf4b4}	\N	4abc888e-dcd7-95e3-4028-cabce6338dfc 7521aacf-aad5-903d-da0d-9aa662883c33	unverified	1	0	{c8d82d78-4872-8e2f-50ba-b0f8960d2859}	{1}	\N	\N	260
16	11	\\x502b16ec1b75960220ab54995c7012b5d8f9c69d95be015b587d91b1da4f77f0	33	{502b16ec-1b75-9602-20ab-54995c7012b5}	\N	4abc888e-dcd7-95e3-4028-cabce6338dfc f6c23a1c-841e-40f0-a862-7726d4081be6	registry	1	0	{dbfa3648-a98d-a7d3-61ef-5505a384f655}	{1}	\N	\N	266
17	12	\\x4918a36851e324b215c56564958f5a6877526ddb9ed0553ccf55d7e57c881597	30	{4918a368-51e3-24b2-15c5-6564958f5a68}	\N	4abc888e-dcd7-95e3-4028-cabce6338dfc d7d49f81-5067-34ab-f2e6-09b6764b6a1e	registry	1	0	{1e9cd7ff-c69a-9bf2-2cf4-67390bd31c43}	{1}	\N	\N	264
18	13	\\xb0c53de2e1a294fd16c3b459bcf9294b9d116ee5bfd743943308443819d55f41	55	{b0c53de2-e1a2-94fd-16c3-b459bcf9294b}	\N	4abc888e-dcd7-95e3-4028-cabce6338dfc b2dc8bd5-a48f-e6c6-5fbd-b6185e2cf2dd	registry	1	1	{373a5b25-a514-8922-7f3a-b327bf7d3e2b}	{1}	\N	\N	260
19	14	\\xba79a77fbaa4c63a49c26b8f75b2441f043e67354ecd425c7ae169ba8a6c19f6	31	{ba79a77f-baa4-c63a-49c2-6b8f75b2441f}	\N	4abc888e-dcd7-95e3-4028-cabce6338dfc c9d7ac9d-bbc2-5fab-3ceb-18956cf012b7	unverified	1	0	{16286630-97fa-b6e2-9bca-28ba5f349320}	{1}	\N	\N	266
20	15	\\x5f5b9b4341d30f8c3a97d1f8a74d912669998bea0ffd209d8f885991009f1d82	27	{5f5b9b43-41d3-0f8c-3a97-d1f8a74d9126}	\N	4abc888e-dcd7-95e3-4028-cabce6338dfc c9d7ac9d-bbc2-5fab-3ceb-18956cf012b7	unverified	1	0	{e9bb1a39-1a50-b2fc-3c11-5c1e7823d75e}	{1}	\N	\N	256
21	15	\\x9d9d06431be4f65570b4364667fb03193761ee5d3501204f879aad058e068a2a	15	{9d9d0643-1be4-f655-70b4-364667fb0319}	\N	4abc888e-dcd7-95e3-4028-cabce6338dfc c9d7ac9d-bbc2-5fab-3ceb-18956cf012b7	unverified	0	1	{}	{}	empty-feed	No line was accepted. The findings say why each was rejected.	0
22	16	\\xabc2a5ae3d30a5650fbbe023b1a1494a634270a0a39ccdd1130e9b8e9c14ff9d	14	{abc2a5ae-3d30-a565-0fbb-e023b1a1494a}	\N	4abc888e-dcd7-95e3-4028-cabce6338dfc c9d7ac9d-bbc2-5fab-3ceb-18956cf012b7	unverified	0	0	{}	{}	empty-feed	The file has no entries. Add lines such as 192.0.2.0/24,US,US-CA,San Jose,	0
\.
DELETE FROM feed_lease;
COPY feed_lease (feed_id, token, host, expires_at) FROM STDIN;
\.
DELETE FROM feed_version;
COPY feed_version (feed_id, number, file_id, state, fetched_at, base_number, base_blocks, added, removed, changed, moved, hold_reason) FROM STDIN;
1	1	1	superseded	2026-12-20 05:41:47.939+00	\N	{}	1	0	0	0	\N
1	2	2	superseded	2026-12-20 05:41:48.283+00	1	{dd1f9709-0497-2926-168a-bf0c851c295a}	1	0	1	0	\N
1	3	3	live	2026-12-20 05:41:48.417+00	2	{5987bfd6-18bb-4e50-cc42-d6f684ac62bd}	1	1	1	1	\N
2	1	4	live	2026-12-20 05:41:48.548+00	\N	{}	21	0	0	0	\N
2	2	5	held	2026-12-20 05:41:48.63+00	1	{01ff1980-7916-a1db-1faa-a0c0943dedb6}	0	19	2	2	It drops 19 of the 21 entries in service (90%; the limit is 50%).
3	1	6	live	2026-12-20 05:41:48.697+00	\N	{}	20	0	0	0	\N
3	2	7	rejected	2026-12-20 05:41:48.77+00	1	{819b73fd-9ce4-df64-6f60-4d2900c17ac6}	0	19	1	1	It drops 19 of the 20 entries in service (95%; the limit is 50%).
4	2	9	rejected	2026-12-20 05:41:48.909+00	1	{f126d89c-17d9-0778-2e5e-b42d14c90dbf}	0	0	1	0	\N
4	1	8	live	2026-12-20 05:41:48.851+00	\N	{}	1	0	0	0	\N
5	1	10	live	2026-12-20 05:41:48.998+00	\N	{}	1	0	0	0	\N
6	1	11	live	2026-12-20 05:41:49.096+00	\N	{}	1	0	0	0	\N
7	1	12	live	2026-12-20 05:41:49.141+00	\N	{}	2	0	0	0	\N
8	1	13	live	2026-12-20 05:41:49.186+00	\N	{}	1	0	0	0	\N
10	1	15	live	2026-12-20 05:41:49.454+00	\N	{}	1	0	0	0	\N
11	1	16	live	2026-12-20 05:41:49.515+00	\N	{}	1	0	0	0	\N
12	1	17	live	2026-12-20 05:41:50.552+00	\N	{}	1	0	0	0	\N
13	1	18	live	2026-12-20 05:41:50.571+00	\N	{}	1	0	0	0	\N
14	1	19	live	2026-12-20 05:41:50.629+00	\N	{}	1	0	0	0	\N
15	1	20	live	2026-12-20 05:41:50.706+00	\N	{}	1	0	0	0	\N
\.
DELETE FROM fetch_log;
COPY fetch_log (feed_id, id, at, duration_ms, outcome, bytes, problem_code, problem_message) FROM STDIN;
1	1	2026-12-20 05:41:47.951+00	359	published	98	\N	\N
1	2	2026-12-20 05:41:48.298+00	42	published	123	\N	\N
1	3	2026-12-20 05:41:48.426+00	29	published	126	\N	\N
1	4	2026-12-20 05:41:48.482+00	16	unchanged	126	\N	\N
2	5	2026-12-20 05:41:48.55+00	23	published	631	\N	\N
2	6	2026-12-20 05:41:48.64+00	23	held	69	\N	\N
3	7	2026-12-20 05:41:48.698+00	22	published	602	\N	\N
3	8	2026-12-20 05:41:48.777+00	18	held	27	\N	\N
4	9	2026-12-20 05:41:48.853+00	17	published	31	\N	\N
4	10	2026-12-20 05:41:48.915+00	21	published	31	\N	\N
5	11	2026-12-20 05:41:49+00	11	published	26	\N	\N
6	12	2026-12-20 05:41:49.097+00	20	published	59	\N	\N
7	13	2026-12-20 05:41:49.142+00	13	published	49	\N	\N
8	14	2026-12-20 05:41:49.188+00	13	published	29	\N	\N
10	16	2026-12-20 05:41:49.455+00	139	published	59	\N	\N
11	17	2026-12-20 05:41:49.516+00	33	published	33	\N	\N
12	18	2026-12-20 05:41:50.554+00	23	published	30	\N	\N
13	19	2026-12-20 05:41:50.572+00	41	published	55	\N	\N
14	20	2026-12-20 05:41:50.631+00	12	published	31	\N	\N
14	21	2026-12-20 05:41:50.666+00	6	failed	\N	http-status	127.0.0.1 answered 503 Service Unavailable
15	22	2026-12-20 05:41:50.707+00	13	published	27	\N	\N
15	23	2026-12-20 05:41:50.764+00	14	failed	15	empty-feed	No line was accepted. The findings say why each was rejected.
16	24	2026-12-20 05:41:50.801+00	12	failed	14	empty-feed	The file has no entries. Add lines such as 192.0.2.0/24,US,US-CA,San Jose,
17	25	2026-12-20 05:41:50.831+00	5	failed	\N	http-status	127.0.0.1 answered 404 Not Found
\.
DELETE FROM file_chunk;
COPY file_chunk (feed_id, hash, deflated) FROM STDIN;
1	18bb6adc-b31f-2c3b-8ca3-054468870a1d	\\x780133b434d233d003627d23539dd06020d275f4d171cc494c4a2c2e492dd2e132842a3036002a310129d1714a4c5128284a4dcbacd0e132323030b44a49b2b03234b2b2d237b1d08988802848ce2fcd2b29aad4e10200bf2819b5
1	66e43140-2192-be81-8d45-04a1969119d0	\\x780133b434d233d003627d23539dd06020d20d77d4094e4d2c29c949d5e132844a1b1a59e81b99e9b8b8eae838a516e564e621a48c0d807a4d407a759c1253140a8a52d3322b74b88c0c0c0cad52922cac0c8dacacf44d2c742222200a92f34bf34a8a2a75b80044d31f5c
1	4d93d4e3-bf40-e0c8-09c4-21e33c9e4b1f	\\x7801535608c9c82c4ae132b434d233d003627d23539da4221da720dde0009de0c38bf31502124b73f275e02a802af58dcc7480002e646c00d466a2131aaca3e39498a25050949a9659a1c365646060689592646165686465a56f62a113110151909c5f9a575254a9c30500dd28205a
2	b38f8b99-f669-41f5-e416-8ce6d0cd5ca0	\\x78017dd1210e8030104451cf593661b79402abb941c301282d1281e0fc281cf9fa65c4e40755f35a66f73e45d9b2c8daaea7ddd2854fd40d35a00ea81175444da8132aff5d70bba316d403b5a236d413d594990b1b27366e6c3f915f81b8a1d8
2	d95dd122-632f-5e2d-6ede-094cea47b516	\\x780133323030b44a49b2b0b2d23733d1710bd2d109482cca2cd6e13282491858196248e6e5e715a7021158830e170066731243
3	b75afa61-b2cf-04f4-1a5c-0db26b2eaf16	\\x78017dd1310e80201044d1deb36c228b88b8a557201e40444b29f4feb1b431bf7e9966be774ead96649b591f83ac596469f7d32ee9fc678aea5107d4803aa246d40935a1cea8fc55c1ed8e5a510fd413551d3317564eac3f8d5f869b9f93
3	7cd18f1c-5069-c6bf-8436-a0678f289ccc	\\x780133323030b44a49b2b04ab4b2d23733d1f10ad0d109c9cfaeccd7e102005e8e070e
4	61258c52-c2c0-4bcb-d9a4-ea203b4a4214	\\x780133323030b44a49b2b04ab2b2d237b1d0f1f3d1d171cc2d2e492d4a49ccd5e1020080880899
4	0236c3d4-5486-06ec-a2bf-0784863498fb	\\x780133323030b44a49b2b04ab2b2d237b1d0f1f3d1d109ca2f29492d4a49ccd5e10200816008ad
5	5ad1338e-e891-cfab-8fbf-20d7a9a51302	\\x780133323030b44a49b2b04ab6b2d237b1d0f10cd1d109cacf4dd5e1020056ea0692
6	fcf8b9ac-61b0-67e9-61b8-8b3f73775d15	\\x780133323030b44a49b2b04ab1b2d237b1d0710dd6d1f14d4c29ca4cd1e13282c9a522e49c128b925373f2f31275b800c7b90fce
7	6f8300ce-b41c-0133-696f-9860b1f38c5c	\\x780133b434d233d033d23333d13732d37177d2d1f1c9cf4bc9cfd3e13234d033044a19e81b42c55353538a75b800143d0b79
8	c4d13998-8cc3-67eb-9ad4-392dfebbf4b4	\\x780133323030b44a49b2b03234b4b2d237b1d071f6d0d189fa5394999ca1c305006c3b07e8
10	e1cd5b3c-e681-e784-ee3b-7b52df6cbad0	\\x780133b4b4d03335d4333430d033d03732d1717604225d7f3f9d90fca2fcbc927c1d2e434b233d033d20864aebf89794249627ea7001009ab40e65
11	502b16ec-1b75-9602-20ab-54995c7012b5	\\x780133b4b4d03335d4333430d03334b2d03736d4f18dd0d1f1cdcf2b492d2a4aadd4e102007dd10876
12	4918a368-51e3-24b2-15c5-6564958f5a68	\\x7801333230d633d0333434d63333d13732d7f18bd2d1712c4dcece49cc4bd1e10200663e076c
13	b0c53de2-e1a2-94fd-16c3-b459bcf9294b	\\x7801333230d633d033340492fa46a63a8ea13a3ac1952979a9953a5c46702943230b9864406a5149860e170059e20cdf
14	ba79a77f-baa4-c63a-49c2-6b8f75b2441f	\\x780133323030b44a49b2b04ab3b2d237b1d00976d5d1092ec94fcecec8cfc9d5e10200817a08b1
15	5f5b9b43-41d3-0f8c-3a97-d1f8a74d9126	\\x780133323030b44a49b2b03234b0b2d237b1d0f1f3d7d1f12fcec9d7e102005950069a
15	9d9d0643-1be4-f655-70b4-364667fb0319	\\x7801cbcbcf2b4e05221d3f7f1d1d1d2e002d8c04c1
16	abc2a5ae-3d30-a565-0fbb-e023b1a1494a	\\x78015356f0cb2fc9c8cc4b57a84c2de10200218e0497
\.
DELETE FROM finding;
COPY finding (file_id, "position", line, severity, code, message, text, field, mark_start, mark_end, suggestion, prefix) FROM STDIN;
3	1	4	error	invalid-prefix	'192.0.2.300/24' is not an address or CIDR prefix. Start the line with one such as 192.0.2.0/24, or with # for a comment.	192.0.2.300/24,US,,Bad prefix,	prefix	0	14	\N	\N
3	2	5	error	invalid-country	'XX' is not an ISO 3166-1 country code. Write two letters, such as US, and check the order of the columns: prefix, country, region, city, postal code.	2001:db8:12::/48,XX,,Bad country,	country	17	19	\N	2001:db8:12::/48
5	1	3	error	invalid-prefix	'nonsense' is not an address or CIDR prefix. Start the line with one such as 192.0.2.0/24, or with # for a comment.	nonsense,FR,,,	prefix	0	8	\N	\N
11	1	2	error	not-authoritative	2001:db8:e::/48 is outside the prefixes that this feed may speak for. Remove or narrow the line, or have the prefix added to the feed's allowedPrefixes.	2001:db8:e::/48,ES,,Barcelona,	prefix	0	15	\N	2001:db8:e::/48
13	1	0	warning	encoding	The file is in ISO-8859-1. Save it as UTF-8.		\N	0	0	\N	\N
15	1	2	error	not-authoritative	The registry's object 192.0.2.0/24 (TEST-NET) has no reference to a feed. Add this feed's URL to the inetnum, as geofeed: or as remarks: Geofeed.	192.0.2.0/24,CA,,Ottawa,	prefix	0	12	\N	192.0.2.0/24
18	1	2	error	not-authoritative	The registry holds no reference to a feed for 203.0.113.128/25. Add this feed's URL to the inetnum, as geofeed: or as remarks: Geofeed.	203.0.113.128/25,AU,,Perth,	prefix	0	16	\N	203.0.113.128/25
21	1	1	error	invalid-prefix	'nonsense' is not an address or CIDR prefix. Start the line with one such as 192.0.2.0/24, or with # for a comment.	nonsense,NO,,,	prefix	0	8	\N	\N
\.
DELETE FROM finding_count;
COPY finding_count (file_id, severity, code, count, stored, reviewed) FROM STDIN;
1	error	invalid-country	1	1	0
1	error	invalid-prefix	1	1	0
2	error	invalid-country	1	1	0
2	error	invalid-prefix	1	1	1
3	error	invalid-country	1	1	0
3	error	invalid-prefix	1	1	1
5	error	invalid-prefix	1	1	0
11	error	not-authoritative	1	1	0
13	warning	encoding	1	1	0
15	error	not-authoritative	1	1	0
18	error	not-authoritative	1	1	0
21	error	invalid-prefix	1	1	0
\.
DELETE FROM finding_review;
COPY finding_review (feed_id, fingerprint) FROM STDIN;
1	2b55066c-f516-0a73-b355-de607b848b04
\.
DELETE FROM login;
COPY login (id, name, expires_at) FROM STDIN;
7a87e271f316df4ede8ed020b995943d57ee355bc949ccbc4cb20a19b853a01a	admin	2026-12-20 17:41:51.122+00
\.
DELETE FROM rdap_answer;
COPY rdap_answer (query, fetched_at, first, last, url, flaw, name, modified, source, up) FROM STDIN;
ip/192.0.2.0	2026-12-20 05:41:49.383+00	192.0.2.0	192.0.2.255	\N	\N	TEST-NET	\N	127.0.0.1:38377	\N
ip/192.0.2.0/23	2026-12-20 05:41:49.398+00	\N	\N	\N	\N	\N	\N	\N	\N
ip/198.51.100.0	2026-12-20 05:41:49.428+00	198.51.100.0	198.51.100.255	https://127.0.0.1:39153/verified	\N	TEST-NET	\N	127.0.0.1:38377	\N
ip/198.51.100.128	2026-12-20 05:41:49.499+00	198.51.100.128	198.51.100.191	https://127.0.0.1:39153/verified-child	\N	TEST-NET	\N	127.0.0.1:38377	\N
\.
DELETE FROM registry_dump;
COPY registry_dump (url, etag, last_modified, read_at, objects, referring, flawed, skipped, problem) FROM STDIN;
https://127.0.0.1:39153/dump	"dump"	\N	2026-12-20 05:41:49.56+00	3	2	1	1	\N
\.
DELETE FROM registry_generation;
COPY registry_generation (generation) FROM STDIN;
3f9462a0-3c4f-45b3-8d18-6cea073e862f
\.
DELETE FROM registry_object;
COPY registry_object (dump, feed_id, probe, first, last, url, flaw, name, modified, source, id) FROM STDIN;
\N	10	192.0.2.0	192.0.2.0	192.0.2.255	\N	\N	TEST-NET	\N	127.0.0.1:38377	1
\N	10	198.51.100.0	198.51.100.0	198.51.100.255	https://127.0.0.1:39153/verified	\N	TEST-NET	\N	127.0.0.1:38377	2
\N	11	198.51.100.128	198.51.100.128	198.51.100.191	https://127.0.0.1:39153/verified-child	\N	TEST-NET	\N	127.0.0.1:38377	3
https://127.0.0.1:39153/dump	\N	\N	203.0.113.0	203.0.113.127	https://127.0.0.1:39153/discovered	\N	PARENT	2024-01-02 03:04:05+00	https://127.0.0.1:39153/dump	4
https://127.0.0.1:39153/dump	\N	\N	203.0.113.60	203.0.113.100	https://127.0.0.1:39153/discovered-child	\N	\N	\N	https://127.0.0.1:39153/dump	5
https://127.0.0.1:39153/dump	\N	\N	203.0.113.192	203.0.113.255	\N	It names different feeds, so none counts: https://127.0.0.1:39153/one, https://127.0.0.1:39153/another	\N	\N	https://127.0.0.1:39153/dump	6
\.
SELECT setval('audit_event_id_seq', 32);
SELECT setval('feed_file_id_seq', 22);
SELECT setval('feed_id_seq', 17);
SELECT setval('feed_revision', 40);
SELECT setval('fetch_log_id_seq', 25);
SELECT setval('registry_object_id_seq', 6);
