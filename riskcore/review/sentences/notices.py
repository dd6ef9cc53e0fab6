"""What every page and pack says about itself."""

INVENTED = "Invented demo data: no real airline, aerodrome or strike."
DISCLAIMER = "These results support a safety manager's judgement. They carry no regulator's approval."
FINDINGS_METHOD = (
    "The verdict and the decisions follow from the findings, gravest first: serious incidents or worse, "
    "unacceptable levels, gaps in the data, triggers, flags, what is overdue, and records to classify. "
    "Only a month with none is an all-clear."
)
