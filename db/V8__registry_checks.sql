-- The pace of queries to each RDAP server, which all replicas share.
CREATE TABLE rdap_server (
    server         text PRIMARY KEY,
    -- When the latest queries were sent, oldest first, in milliseconds since 1970.
    turns          bigint[] NOT NULL DEFAULT '{}',
    -- A limit below the configured one, after the server has refused a query.
    slowed_queries integer,
    slowed_ms      bigint,
    slowed_until   timestamptz,
    paused_until   timestamptz,
    pause_reason   text,
    -- The first refusal since its last answer.
    refused_since  timestamptz,
    -- When the last check that was told to wait comes back.
    deferred_until timestamptz
);

-- Orders cached answers and requests for a check, whatever the replicas' clocks say.
CREATE SEQUENCE rdap_serial;
ALTER TABLE rdap_answer ADD serial bigint NOT NULL DEFAULT nextval('rdap_serial');

ALTER TABLE feed_authority
    -- An operator's request that no check has answered yet: it takes only later answers.
    ADD requested_serial bigint,
    -- Checks in a row that met an outage.
    ADD failures         integer NOT NULL DEFAULT 0,
    -- Of a check that is to go on where it stopped.
    ADD started_at       timestamptz,
    ADD rows_checked     bigint,
    ADD rows_total       bigint,
    ADD pause_reason     text;
UPDATE feed_authority SET requested_serial = nextval('rdap_serial') WHERE requested_at >= next_check_at;
ALTER TABLE feed_authority DROP requested_at;

-- The view feed_status derives this failure from feed_authority.
DELETE FROM job_attempt WHERE job = 'registry-check' AND error_code = 'registry-unavailable';

-- A download that waits for the registries. Its rows are checked, and then it is fetched again.
CREATE TABLE awaiting_file (
    feed_id          bigint PRIMARY KEY REFERENCES feed_settings ON DELETE CASCADE,
    file_id          bigint      NOT NULL REFERENCES feed_file ON DELETE CASCADE,
    response_charset text,
    -- Until then the feed is not fetched, unless the check ends first.
    refetch_at       timestamptz NOT NULL
);
CREATE INDEX ON awaiting_file (file_id);

-- An object that a third party's list names. It gives no authority: only RDAP's answer does.
CREATE TABLE registry_hint (
    id         bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    dump       text NOT NULL,
    first      inet NOT NULL,
    last       inet NOT NULL,
    url        text NOT NULL,
    checked_at timestamptz,
    -- When a query about it last failed: it then waits behind the others.
    failed_at  timestamptz,
    UNIQUE (dump, first, last, url)
);
CREATE INDEX ON registry_hint (checked_at NULLS FIRST, url);

ALTER TABLE registry_object
    -- When the registry is known to have held the object so.
    ADD as_of   timestamptz,
    -- The hint that RDAP was asked about.
    ADD hint_id bigint REFERENCES registry_hint ON DELETE CASCADE,
    DROP CONSTRAINT registry_object_check,
    ADD CHECK (num_nonnulls(dump, feed_id, hint_id) = 1);
CREATE INDEX ON registry_object (hint_id) WHERE hint_id IS NOT NULL;
UPDATE registry_object o SET as_of = coalesce(
    (SELECT read_at - interval '1 day' FROM registry_dump WHERE url = o.dump),
    (SELECT checked_at FROM feed_authority WHERE feed_id = o.feed_id));

-- Hints are not checked before this time, which sets their pace.
ALTER TABLE discovery ADD next_hints_at timestamptz, ADD hints_problem text;

-- A dump is known by its URL with the query's values masked, since they may hold a key.
CREATE TEMPORARY TABLE masked_dump ON COMMIT DROP AS
SELECT url, masked || CASE WHEN number > 1 THEN '#' || number ELSE '' END AS name
FROM (SELECT url, masked, row_number() OVER (PARTITION BY masked ORDER BY url) AS number
      FROM registry_dump,
           LATERAL (SELECT split_part(url, '?', 1)
                           || regexp_replace(substring(url FROM '\?.*'), '([?&])([^=&]*=)?[^&]*', '\1\2***', 'g')) m(masked)
      WHERE url LIKE '%?%') numbered;
UPDATE registry_object SET dump = m.name, source = m.name FROM masked_dump m WHERE dump = m.url;
UPDATE registry_dump d SET url = m.name, problem = regexp_replace(problem, '\?[^\s,]+', '?***', 'g')
FROM masked_dump m WHERE d.url = m.url;

-- References that were refused may count now, so the next run reads every dump.
UPDATE registry_dump SET validators = NULL;
DELETE FROM rdap_answer WHERE flaw IS NOT NULL;
