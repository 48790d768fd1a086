from sample_app.sample_record import SampleRecord  # jt: record

RECORDS = [
    SampleRecord,  # jt: record
]
