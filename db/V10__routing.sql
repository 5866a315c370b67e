ALTER TABLE feed_settings ADD allowed_asns bigint[] NOT NULL DEFAULT '{}';
