"""Traces one published figure back to its sources."""

from regional_gdp.review.explaining.explanation import Explanation, explain

__all__ = ["Explanation", "explain"]
