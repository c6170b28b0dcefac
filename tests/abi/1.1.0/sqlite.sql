-- A database that the extension of release 1.1.0 made, as SQLite's .dump wrote it. It never changes.
PRAGMA foreign_keys=OFF;
BEGIN TRANSACTION;
CREATE TABLE firms(name, "the ""town""");
INSERT INTO firms VALUES('Acme','York');
INSERT INTO firms VALUES('Acne','Leeds');
INSERT INTO firms VALUES('ACME, Inc.','Yorke');
INSERT INTO firms VALUES(NULL,'Leads');
INSERT INTO firms VALUES('Apex Ltd',NULL);
PRAGMA writable_schema=ON;
INSERT INTO sqlite_schema(type,name,tbl_name,rootpage,sql)VALUES('table','plain','plain',0,'CREATE VIRTUAL TABLE plain USING stringdist(firms, name)');
INSERT INTO sqlite_schema(type,name,tbl_name,rootpage,sql)VALUES('table','near','near',0,'CREATE VIRTUAL TABLE near USING stringdist(firms, name, ''osa:max=2,ignore=style'')');
INSERT INTO sqlite_schema(type,name,tbl_name,rootpage,sql)VALUES('table','near town','near town',0,'CREATE VIRTUAL TABLE "near town" USING stringdist([firms], "the ""town""", `jaro_winkler:max=0.2`)');
INSERT INTO sqlite_schema(type,name,tbl_name,rootpage,sql)VALUES('table','weighed','weighed',0,'CREATE VIRTUAL TABLE weighed USING stringdist(''firms'', ''name'', "tfidf:q=2,ignore=case,max=0.9")');
CREATE INDEX by_distance ON firms(stringdist(name, 'Acme', 'lv'));
CREATE VIEW pairs AS SELECT firms.rowid, near.rowid, distance, stringsim(name, value) FROM firms, near(name, 2);
PRAGMA writable_schema=OFF;
COMMIT;
