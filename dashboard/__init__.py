"""The Streamlit front. It shows what `riskcore` works out, and has no public API."""
