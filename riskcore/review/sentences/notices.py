"""What every page and pack says about itself."""

INVENTED = "Invented demo data: no real airline, aerodrome or strike."
DISCLAIMER = "These results support a safety manager's judgement. They carry no regulator's approval."
