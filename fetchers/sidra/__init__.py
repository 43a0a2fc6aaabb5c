"""IBGE's surveys, from its SIDRA database."""

from regional_gdp.common.messages import msg
from regional_gdp.data.files.document import Document
from regional_gdp.data.observations import Observations
from regional_gdp.data.service import Service
from regional_gdp.data.source import SeriesSpec, Source

from . import downloads, replies
from .client import probe
from .planning import plan


def read(document: Document) -> Observations | None:
    return replies.read(document) or downloads.read(document)


SOURCE = Source(
    name="sidra",
    publisher="IBGE",
    series=(
        SeriesSpec("pim", "index", 42, "index", "Industrial output (PIM-PF)"),
        SeriesSpec("pmc", "index", 45, "index", "Retail sales (PMC)"),
        SeriesSpec("pms", "index", 45, "index", "Services (PMS)"),
        SeriesSpec("ipca.index", "index", 11, "index", "Consumer prices (IPCA)"),
        SeriesSpec("ipca.change", "level", 11, "%", "Consumer prices, monthly change"),
        SeriesSpec("ipca.weight", "level", 11, "%", "Weight in the IPCA"),
        SeriesSpec("ipp", "index", 26, "index", "Producer prices (IPP)"),
        SeriesSpec("sinapi.index", "index", 11, "index", "Building costs (SINAPI)"),
        SeriesSpec("crops.quantity", "flow", 260, "t, or thousand fruits", "Harvest (PAM)"),
        SeriesSpec("crops.value", "flow", 260, "R$ thousand", "Value of the harvest (PAM)"),
        SeriesSpec("crops.area", "level", 260, "ha", "Harvested area (PAM)"),
        SeriesSpec("crops.planted_area", "level", 260, "ha", "Planted area (PAM)"),
        SeriesSpec("lspa.quantity", "level", 14, "t", "Forecast of the year's harvest (LSPA)"),
        SeriesSpec("lspa.area", "level", 14, "ha", "Forecast of harvested area (LSPA)"),
        SeriesSpec("lspa.planted_area", "level", 14, "ha", "Forecast of planted area (LSPA)"),
        SeriesSpec("forestry.quantity", "flow", 270, "t or m³", "Forest products (PEVS)"),
        SeriesSpec("forestry.value", "flow", 270, "R$ thousand", "Value of forest products (PEVS)"),
        SeriesSpec("slaughter", "flow", 75, "head", "Animals slaughtered"),
        SeriesSpec("carcass", "flow", 75, "kg", "Weight of carcasses"),
        SeriesSpec("milk", "flow", 75, "litres", "Raw milk bought by dairies"),
        SeriesSpec("milk.price", "level", 75, "R$/litre", "Price of raw milk"),
        SeriesSpec("eggs.produced", "flow", 75, "thousand dozen", "Hen eggs"),
        SeriesSpec("hides.acquired", "flow", 75, "hides", "Cattle hides bought by tanneries"),
        SeriesSpec("animal_products.quantity", "flow", 265, "", "Milk, eggs and honey (PPM)"),
        SeriesSpec("animal_products.value", "flow", 265, "R$ thousand", "Animal products (PPM)"),
        SeriesSpec("aquaculture.quantity", "flow", 265, "kg", "Farmed fish and shellfish (PPM)"),
        SeriesSpec("aquaculture.value", "flow", 265, "R$ thousand", "Value of aquaculture (PPM)"),
        SeriesSpec("herd", "level", 265, "head", "Herds on 31 December (PPM)"),
        SeriesSpec("pnadc.employed", "level", 47, "thousand people", "People in work (PNADC)"),
        SeriesSpec("pnadc.employment_rate", "level", 47, "%", "Share of people in work (PNADC)"),
        SeriesSpec("pnadc.mean_income", "level", 47, "R$", "Mean real income from work (PNADC)"),
        SeriesSpec("pnadc.wage_mass", "level", 47, "R$ million", "Monthly earnings (PNADC)"),
        SeriesSpec("pnadc.real_wage_mass", "level", 47, "R$ million", "Real earnings (PNADC)"),
        SeriesSpec("pnadc.households", "level", 235, "thousand", "Households (PNADC)"),
        SeriesSpec("cempre.stock", "level", 540, "jobs", "Salaried jobs on 31 December (CEMPRE)"),
        SeriesSpec("population.census", "level", 180, "people", "Population counted by a census"),
        # The estimate for 1 July comes out by the end of August of the same year.
        SeriesSpec("population", "level", -122, "people", "Resident population"),
    ),
    read=read,
    service=Service(
        urls={
            "sidra": "https://apisidra.ibge.gov.br",
            "agregados": "https://servicodados.ibge.gov.br/api/v3/agregados",
        },
        plan=plan,
        probe=probe,
        pause=0.3,
        legacy_tls=True,
    ),
    where=msg(
        "At https://sidra.ibge.gov.br, open the table, choose your state and every period, and "
        "download it as CSV or XLSX."
    ),
)
