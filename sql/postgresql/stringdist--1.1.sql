\echo Use "CREATE EXTENSION stringdist" to load this file. \quit

CREATE FUNCTION stringdist(a text, b text, spec text DEFAULT 'osa')
RETURNS double precision
AS 'MODULE_PATHNAME', 'stringdist_distance'
LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 10;

COMMENT ON FUNCTION stringdist(text, text, text) IS 'the distance of two strings';

CREATE FUNCTION stringsim(a text, b text, spec text DEFAULT 'osa')
RETURNS double precision
AS 'MODULE_PATHNAME', 'stringdist_similarity'
LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 10;

COMMENT ON FUNCTION stringsim(text, text, text) IS 'the similarity of two strings, from 0 to 1';

-- Not STRICT, since a k of NULL means all matches.
CREATE FUNCTION stringdist_join(a text[], b text[], spec text DEFAULT 'osa', k bigint DEFAULT NULL)
RETURNS TABLE (a_position integer, b_position integer, distance double precision)
AS 'MODULE_PATHNAME', 'stringdist_join'
LANGUAGE C IMMUTABLE PARALLEL SAFE COST 10000;

COMMENT ON FUNCTION stringdist_join(text[], text[], text, bigint)
IS 'for each element of a, the k nearest elements of b within the bound of the spec';
