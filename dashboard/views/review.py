import streamlit as st

st.title("Monthly review")
