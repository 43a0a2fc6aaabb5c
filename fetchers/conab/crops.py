"""CONAB's names for crops, and what its files of harvests share."""

from regional_gdp.common.messages import Note, msg

# Cotton in the seed is lint plus seed. CONAB's own row for it stops early, and is not read.
CROPS = {
    "algodao em pluma": "cotton",
    "caroco de algodao": "cotton",
    "amendoim": "peanut",
    "arroz": "rice",
    "aveia": "oats",
    "cana de acucar": "cane",
    "canola": "canola",
    "centeio": "rye",
    "cevada": "barley",
    "feijao": "beans",
    "gergelim": "sesame",
    "girassol": "sunflower",
    "mamona em baga": "castor",
    "milho": "maize",
    "soja": "soy",
    "sorgo granifero": "sorghum",
    "trigo": "wheat",
    "triticale": "triticale",
}
TONNES_IN_THOUSAND_BAGS = 60.0


def harvest_year(crop: str, season_ends: int) -> int:
    """The summer crop of 2022/23 is harvested in 2023; cane, from April of 2022."""
    return season_ends - (crop == "cane")


def forecast(file_name: str, year: int) -> Note:
    return msg(
        "{file_name}: CONAB's figures for {year}, the file's last harvest, are a forecast.",
        file_name=file_name,
        year=year,
    ).as_note("forecast", "conab")
