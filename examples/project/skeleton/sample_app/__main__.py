# jt: file command
from sample_app import RECORDS

print(*(record.__name__ for record in RECORDS))
