-- A queue of format version 1, as a killed consumer left it. Never change this file.
PRAGMA application_id = 1414678097;
PRAGMA user_version = 1;
PRAGMA journal_mode = WAL;
CREATE TABLE messages (id INTEGER PRIMARY KEY AUTOINCREMENT, pushed_at INTEGER NOT NULL, holder INTEGER, body BLOB NOT NULL);
CREATE INDEX messages_by_holder ON messages (holder);
CREATE TABLE consumers (id INTEGER PRIMARY KEY);
INSERT INTO consumers VALUES (4242);
INSERT INTO messages VALUES (11, 1709285400000, 4242, CAST('"held"' AS BLOB));
INSERT INTO messages VALUES (12, 1709285401000, NULL, CAST('{"id":7}' AS BLOB));
