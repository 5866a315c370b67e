-- An ETag and a Last-Modified are stored together with a hash of the URL that gave them; see fetch.Validators.
-- The earlier ones are dropped. Nobody knows their URL, and they may be holding a wrong or cut file in
-- place, so the next fetch of each feed and dump asks for the whole file.
ALTER TABLE feed_schedule DROP etag, DROP last_modified, ADD validators text;
ALTER TABLE registry_dump DROP etag, DROP last_modified, ADD validators text;
