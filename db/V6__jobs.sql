-- Splits feed into tables with one writer each, and derives pending work from them.
--
-- A replica of the release before goes on serving lookups from the view "feed", and can claim no
-- work, since its lease table is gone.
LOCK TABLE feed, feed_lease, feed_file, feed_version, registry_object, discovery;

ALTER TABLE feed RENAME TO feed_settings;

CREATE TABLE feed_schedule (
    feed_id           bigint PRIMARY KEY REFERENCES feed_settings ON DELETE CASCADE,
    -- A requested fetch is pending while the first exceeds the second.
    fetch_requested   bigint      NOT NULL,
    fetch_completed   bigint      NOT NULL DEFAULT 0,
    next_fetch_at     timestamptz NOT NULL,
    next_fetch_reason text        NOT NULL,
    last_fetch_at     timestamptz,
    last_success_at   timestamptz,
    failures          integer     NOT NULL DEFAULT 0,
    -- The HTTP cache fields that came with the latest file.
    etag              text,
    last_modified     text,
    lifetime_ms       bigint,
    lifetime_reason   text
);
INSERT INTO feed_schedule
SELECT id, fetch_requested, fetch_completed, next_fetch_at, next_fetch_reason, last_fetch_at,
       last_success_at, failures, etag, last_modified, lifetime_ms, lifetime_reason
FROM feed_settings;

-- What the registries give a feed. One that was never verified has no row.
CREATE TABLE feed_authority (
    feed_id             bigint PRIMARY KEY REFERENCES feed_settings ON DELETE CASCADE,
    -- Hashes of the ranges that point to the feed, and of the objects that RDAP gave for it.
    scope_fingerprint   uuid,
    objects_fingerprint uuid,
    -- The parts of those ranges that a more specific object gives to another feed.
    holes               cidr[] NOT NULL DEFAULT '{}',
    -- Renewed when the holes change.
    revision            bigint NOT NULL DEFAULT 0,
    checked_at          timestamptz,
    next_check_at       timestamptz,
    -- Cached RDAP answers from before this time are not to be used for the feed.
    requested_at        timestamptz,
    error               text
);
INSERT INTO feed_authority (feed_id, scope_fingerprint, holes, checked_at, next_check_at, requested_at, error)
SELECT id, registry_claim, registry_holes, registry_checked_at, registry_check_at, registry_asked_at, registry_error
FROM feed_settings
WHERE verify_with_registry OR registry_claim IS NOT NULL OR registry_holes <> '{}';

-- The publisher's latest file, and the terms on which the live version is served. These follow the
-- feed's settings once the publisher has accepted them. A feed with no file has no row.
CREATE TABLE feed_publication (
    feed_id        bigint PRIMARY KEY REFERENCES feed_settings ON DELETE CASCADE,
    latest_file_id bigint  NOT NULL REFERENCES feed_file,
    enabled        boolean NOT NULL,
    priority       integer NOT NULL,
    -- Of the file that is served, or 0.
    weight         bigint  NOT NULL DEFAULT 0,
    -- Renewed whenever what is served changes; replicas reload what differs.
    revision       bigint  NOT NULL DEFAULT nextval('feed_revision')
);
CREATE INDEX ON feed_publication (latest_file_id);
INSERT INTO feed_publication (feed_id, latest_file_id, enabled, priority, weight)
SELECT s.id, s.latest_file_id, s.enabled, s.priority, CASE WHEN s.enabled THEN coalesce(f.weight, 0) ELSE 0 END
FROM feed_settings s
LEFT JOIN feed_version v ON v.feed_id = s.id AND v.state = 'live'
LEFT JOIN feed_file f ON f.id = v.file_id
WHERE s.latest_file_id IS NOT NULL;

-- The right to run one job on a subject: a feed, or discovery. A table of its own, so that a
-- heartbeat never waits for a row that a long transaction has locked.
CREATE TABLE job_lease (
    subject    text PRIMARY KEY,
    feed_id    bigint UNIQUE REFERENCES feed_settings ON DELETE CASCADE,
    job        text        NOT NULL,
    -- The fencing token.
    token      uuid        NOT NULL UNIQUE,
    -- The host being fetched from.
    host       text,
    progress   text,
    expires_at timestamptz NOT NULL
);

-- A job's attempts since it last succeeded. One is counted when it is claimed.
CREATE TABLE job_attempt (
    subject       text    NOT NULL,
    job           text    NOT NULL,
    feed_id       bigint REFERENCES feed_settings ON DELETE CASCADE,
    attempts      integer NOT NULL,
    retry_at      timestamptz,
    error_code    text,
    error_message text,
    PRIMARY KEY (subject, job)
);
CREATE INDEX ON job_attempt (feed_id);
INSERT INTO job_attempt
SELECT 'feed ' || id,
       -- With no failed fetch, the error came from applying the feed's settings.
       CASE WHEN failures > 0 THEN 'fetch'
            WHEN error_code = 'registry-unavailable' THEN 'registry-check'
            ELSE 'reparse' END,
       id, 1, NULL, error_code, error_message
FROM feed_settings WHERE error_code IS NOT NULL;

-- The parsing rules that running replicas have. They differ during a rolling upgrade.
CREATE TABLE service_rules (
    fingerprint    text PRIMARY KEY,
    parser_version integer     NOT NULL,
    adopted_at     timestamptz NOT NULL,
    expires_at     timestamptz NOT NULL
);

-- A feed that a replica could not load into its index. The replica renews the row while that lasts.
CREATE TABLE index_failure (
    feed_id       bigint PRIMARY KEY REFERENCES feed_settings ON DELETE CASCADE,
    error_code    text        NOT NULL,
    error_message text        NOT NULL,
    expires_at    timestamptz NOT NULL
);

-- The fingerprints of the rules that a file was parsed under: those of the service, and the feed's
-- own. They are null for a file that is not in use, which is parsed again if it comes back.
ALTER TABLE feed_file ADD service_rules text, ADD feed_rules text, DROP read_with;
UPDATE feed_file SET service_rules = 'V5', feed_rules = 'V5'
WHERE id IN (SELECT latest_file_id FROM feed_settings
             UNION SELECT file_id FROM feed_version WHERE state IN ('live', 'held'));
CREATE INDEX ON feed_file (feed_id) INCLUDE (service_rules, feed_rules) WHERE feed_rules IS NOT NULL;

-- An operator has put another version in service since this one was held, so only an operator
-- releases it.
ALTER TABLE feed_version ADD needs_approval boolean NOT NULL DEFAULT false;
UPDATE feed_version held SET needs_approval = true
FROM feed_version other
WHERE held.state = 'held' AND other.feed_id = held.feed_id AND other.state = 'rejected'
  AND other.number > (SELECT number FROM feed_version WHERE feed_id = held.feed_id AND state = 'live');

-- An operator replaced the version of the publisher's latest file: it is not to be offered again.
UPDATE feed_version SET state = 'rejected'
WHERE (feed_id, number) IN (
    SELECT v.feed_id, max(v.number)
    FROM feed_version v
    JOIN feed_settings s ON s.latest_file_id = v.file_id
    JOIN feed_file f ON f.id = v.file_id
    WHERE f.problem_code IS NULL
    GROUP BY v.feed_id HAVING bool_and(v.state = 'superseded'));

CREATE INDEX ON registry_object (url) WHERE url IS NOT NULL;
CREATE INDEX ON registry_object USING gist (inet_merge(first, last) inet_ops);

DROP TABLE feed_lease;
ALTER TABLE discovery DROP token, DROP expires_at, DROP progress;

CREATE OR REPLACE VIEW live_entry AS
SELECT f.feed_id, b.first_line + e.line AS line, e.prefix,
       nullif(split_part(e.location, E'\t', 1), '') AS country,
       nullif(split_part(e.location, E'\t', 2), '') AS region,
       nullif(split_part(e.location, E'\t', 3), '') AS city,
       nullif(split_part(e.location, E'\t', 4), '') AS postal_code
FROM feed_publication p
JOIN feed_version v ON v.feed_id = p.feed_id AND v.state = 'live' AND p.enabled
JOIN feed_file f ON f.id = v.file_id
CROSS JOIN unnest(f.blocks, f.block_lines) AS b(hash, first_line)
CROSS JOIN block_entries(f.feed_id, b.hash) AS e;

ALTER TABLE feed_settings
    -- A hash of the settings that decide how a file is parsed.
    ADD rules_fingerprint text NOT NULL DEFAULT '',
    DROP revision, DROP fetch_requested, DROP fetch_completed, DROP settings_requested,
    DROP settings_applied, DROP next_fetch_at, DROP next_fetch_reason, DROP last_fetch_at,
    DROP last_success_at, DROP failures, DROP error_code, DROP error_message, DROP latest_file_id,
    DROP etag, DROP last_modified, DROP lifetime_ms, DROP lifetime_reason, DROP registry_claim,
    DROP registry_holes, DROP registry_checked_at, DROP registry_check_at, DROP registry_asked_at,
    DROP registry_error;

-- Each feed as lookups see it.
CREATE VIEW feed AS
SELECT s.id, s.url, s.name, p.latest_file_id,
       coalesce(p.enabled, s.enabled) AS enabled,
       coalesce(p.priority, s.priority) AS priority,
       -- Both only grow, so the sum changes in whatever order their transactions commit.
       coalesce(p.revision, 0) + coalesce(a.revision, 0) AS revision,
       coalesce(a.holes, '{}') AS registry_holes
FROM feed_settings s
LEFT JOIN feed_publication p ON p.feed_id = s.id
LEFT JOIN feed_authority a ON a.feed_id = s.id;

-- The rules that each feed's files should be parsed under.
CREATE VIEW feed_rules AS
SELECT s.id AS feed_id,
       s.rules_fingerprint || registry.fingerprint AS fingerprint,
       registry.fingerprint AS registry_fingerprint,
       registry.uses_rdap,
       -- Nothing is known yet, so parsing would take the registry's silence for a "no".
       registry.uses_rdap AND a.checked_at IS NULL AS awaits_registry
FROM feed_settings s
LEFT JOIN feed_authority a ON a.feed_id = s.id
CROSS JOIN LATERAL (
    SELECT CASE WHEN s.verify_with_registry THEN concat(' ', a.scope_fingerprint, ' ', a.objects_fingerprint)
                ELSE '' END AS fingerprint,
           -- A discovered feed rests on the dumps alone, until an operator asks for a check.
           s.verify_with_registry AND (s.origin <> 'discovery' OR a.next_check_at IS NOT NULL) AS uses_rdap
) registry;

-- The newest parser among the running replicas; among equal ones, the settings adopted last.
CREATE VIEW current_service_rules AS
SELECT fingerprint FROM service_rules WHERE expires_at > now()
ORDER BY parser_version DESC, adopted_at DESC LIMIT 1;

-- All work on feeds, derived from what is stored, so that only doing it can end it. A job may be
-- listed more than once. One with service_rules is only for a replica that has those rules, and a
-- routine one yields to the others.
CREATE VIEW pending_job AS
SELECT j.feed_id, j.job, greatest(j.due_at, a.retry_at) AS due_at, j.routine, j.service_rules,
       coalesce(a.attempts, 0) AS attempts
FROM (
    SELECT s.id AS feed_id, text 'fetch' AS job,
           CASE WHEN fetch_requested > fetch_completed THEN '-infinity' ELSE next_fetch_at END AS due_at,
           fetch_requested <= fetch_completed AS routine, NULL::text AS service_rules
    FROM feed_settings s JOIN feed_schedule ON feed_id = s.id
    WHERE s.enabled
UNION ALL
    SELECT s.id, 'registry-check', next_check_at, (requested_at >= next_check_at) IS NOT TRUE, NULL
    FROM feed_settings s JOIN feed_authority ON feed_id = s.id
    WHERE s.verify_with_registry AND next_check_at IS NOT NULL
UNION ALL
    SELECT feed_id, 'registry-check', '-infinity', false, NULL
    FROM feed_rules JOIN feed_publication USING (feed_id)
    WHERE awaits_registry
UNION ALL
    -- A file in use was parsed under other rules.
    SELECT f.feed_id, 'reparse', '-infinity', f.service_rules <> c.fingerprint,
           CASE WHEN f.feed_rules = r.fingerprint THEN c.fingerprint END
    FROM feed_file f JOIN feed_rules r USING (feed_id)
    CROSS JOIN LATERAL (SELECT coalesce((SELECT fingerprint FROM current_service_rules), f.service_rules)) c(fingerprint)
    WHERE f.feed_rules IS NOT NULL AND NOT r.awaits_registry
      AND (f.feed_rules <> r.fingerprint OR f.service_rules <> c.fingerprint)
UNION ALL
    -- The feed is served on other terms than its settings say.
    SELECT s.id, 'reparse', '-infinity', false, NULL
    FROM feed_settings s JOIN feed_publication p ON p.feed_id = s.id JOIN feed_rules r ON r.feed_id = s.id
    WHERE (p.enabled, p.priority) <> (s.enabled, s.priority) AND NOT r.awaits_registry
UNION ALL
    -- A version is held although the feed has opted out.
    SELECT s.id, 'reparse', '-infinity', false, NULL
    FROM feed_settings s JOIN feed_version v ON v.feed_id = s.id AND v.state = 'held'
    JOIN feed_file f ON f.id = v.file_id JOIN feed_rules r ON r.feed_id = s.id
    WHERE NOT s.hold_suspicious AND f.accepted > 0 AND NOT r.awaits_registry
UNION ALL
    -- A failed job runs again even if its work has gone meanwhile, which clears its error.
    SELECT feed_id, job, '-infinity', false, NULL
    FROM job_attempt JOIN feed_rules USING (feed_id)
    WHERE job = 'registry-check' OR job = 'reparse' AND NOT awaits_registry
) j
LEFT JOIN job_attempt a ON a.feed_id = j.feed_id AND a.job = j.job;

-- Jobs whose last attempt failed. An expired lease is one, even where nothing can be written.
CREATE VIEW job_failure AS
SELECT subject, feed_id, job, error_code, error_message FROM job_attempt WHERE error_code IS NOT NULL
UNION ALL
SELECT subject, feed_id, job, 'interrupted',
       'The work did not end: its replica stopped, or cannot write to the database. That replica''s log has the cause.'
FROM job_lease WHERE expires_at <= now();

-- Each feed as the API shows it.
CREATE VIEW feed_status AS
SELECT s.*, h.last_fetch_at, h.last_success_at, h.next_fetch_at, h.next_fetch_reason,
       p.latest_file_id, live.number AS version, live.file_id AS live_file_id, held.number AS held_version,
       coalesce(served.accepted, 0) AS entries, coalesce(served.rejected, 0) AS rejected,
       coalesce(served.authority, CASE WHEN s.verify_with_registry THEN 'registry'
                                       WHEN s.allowed_prefixes <> '{}' THEN 'manual'
                                       ELSE 'unverified' END) AS authority,
       coalesce(unloaded.error_code, failure.error_code, latest.problem_code) AS problem_code,
       coalesce(unloaded.error_message, failure.error_message, latest.problem_message) AS problem_message,
       CASE WHEN NOT s.enabled THEN 'disabled'
            WHEN coalesce(unloaded.error_code, failure.error_code, latest.problem_code) IS NOT NULL THEN 'failing'
            WHEN held.number IS NOT NULL THEN 'held'
            WHEN live.number IS NULL OR NOT p.enabled THEN 'pending'
            ELSE 'ok' END AS state,
       (SELECT coalesce(sum(stored - reviewed), 0) FROM finding_count
        WHERE file_id = p.latest_file_id AND severity = 'error') AS new_rejections
FROM feed_settings s
JOIN feed_schedule h ON h.feed_id = s.id
LEFT JOIN feed_publication p ON p.feed_id = s.id
LEFT JOIN feed_version live ON live.feed_id = s.id AND live.state = 'live'
LEFT JOIN feed_version held ON held.feed_id = s.id AND held.state = 'held'
LEFT JOIN feed_file served ON served.id = live.file_id
LEFT JOIN feed_file latest ON latest.id = p.latest_file_id
LEFT JOIN index_failure unloaded ON unloaded.feed_id = s.id AND unloaded.expires_at > now()
LEFT JOIN (
    -- A failed fetch leaves good data in service; the other jobs may leave data that is not.
    SELECT DISTINCT ON (feed_id) feed_id, error_code, error_message FROM job_failure
    ORDER BY feed_id, job = 'fetch', job, error_code = 'interrupted'
) failure ON failure.feed_id = s.id;

-- A transaction that waits for this one may have a snapshot in which the new tables are empty.
SELECT pg_terminate_backend(pid) FROM pg_stat_activity
WHERE pg_backend_pid() = ANY (pg_blocking_pids(pid)) AND wait_event = 'relation' AND usename = session_user;
