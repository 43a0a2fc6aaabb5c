"""The accounts beyond production: government, supply-use and income."""
