"""The pages for trying corrective actions and following them up."""
