# jt: file record
from sample_app import RECORDS, SampleRecord


def test_sample_record_keeps_its_fields():
    record = SampleRecord(
        sample_field=b"example",  # jt: field
    )
    assert type(record) in RECORDS
    assert isinstance(record.sample_field, bytes)  # jt: field
