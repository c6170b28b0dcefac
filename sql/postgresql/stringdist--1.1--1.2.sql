\echo Use "ALTER EXTENSION stringdist UPDATE" to load this file. \quit

CREATE FUNCTION stringdist_join_support(internal)
RETURNS internal
AS 'MODULE_PATHNAME', 'stringdist_join_support'
LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;

COMMENT ON FUNCTION stringdist_join_support(internal)
IS 'for the planner, the number of rows of stringdist_join';

ALTER FUNCTION stringdist_join(text[], text[], text, bigint) SUPPORT stringdist_join_support;
