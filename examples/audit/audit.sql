CREATE TABLE audit (at TEXT DEFAULT CURRENT_TIMESTAMP, place TEXT, before, after);
CREATE TABLE sample_table (sample_column); -- jt: omit
-- jt: table {

CREATE TRIGGER audit_sample_table AFTER UPDATE ON sample_table BEGIN
    -- jt: column {
    INSERT INTO audit (place, before, after)
    SELECT 'sample_table.sample_column', old.sample_column, new.sample_column
    WHERE old.sample_column IS NOT new.sample_column;
    -- jt: }
END;
-- jt: }
