"""Strata from imagery, where there is no crop map."""
