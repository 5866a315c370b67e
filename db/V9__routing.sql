ALTER TABLE feed_settings ADD allowed_asns bigint[] NOT NULL DEFAULT '{}';

-- The editions of the AS table that replicas have, or have had lately.
CREATE TABLE asn_edition (
    replica       uuid NOT NULL,
    edition       text NOT NULL,
    -- As the files say, if they do.
    built_at      timestamptz,
    -- By any replica, so that a restart does not make an old edition new.
    first_seen_at timestamptz NOT NULL,
    expires_at    timestamptz NOT NULL,
    PRIMARY KEY (replica, edition)
);

-- What a feed's ASes originate. Files are parsed by this, and never by a replica's own table.
CREATE TABLE feed_routing (
    feed_id     bigint PRIMARY KEY REFERENCES feed_settings ON DELETE CASCADE,
    -- The feed's allowed_asns and the table's edition when this was computed.
    asns        bigint[]    NOT NULL,
    edition     text        NOT NULL,
    checked_at  timestamptz NOT NULL,
    -- The first and last address of each range in turn, and each range's AS.
    ranges      inet[]      NOT NULL,
    origins     bigint[]    NOT NULL,
    fingerprint uuid        NOT NULL,
    -- How many ranges each family had in the last table that was trusted for it.
    ipv4_size   integer     NOT NULL,
    ipv6_size   integer     NOT NULL,
    -- Why some of the ranges are those of an earlier table.
    problem     text
);

-- The parts of the file's entries that the feed's ASes do not originate: first and last in turn.
ALTER TABLE feed_file ADD routing_holes inet[] NOT NULL DEFAULT '{}';
