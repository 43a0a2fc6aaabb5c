"""DATASUS: hospital and outpatient care, from TabNet."""

from regional_gdp.common.messages import msg
from regional_gdp.data.files.document import Document
from regional_gdp.data.observations import Observations
from regional_gdp.data.service import Service
from regional_gdp.data.source import SeriesSpec, Source

from . import exports, tabnet
from .table import HOW


def read(document: Document) -> Observations | None:
    return tabnet.read(document) if document.request else exports.read(document)


SOURCE = Source(
    name="datasus",
    publisher="DATASUS",
    series=(
        SeriesSpec("hospital.admissions", "flow", 45, "admissions", "Hospital admissions in SUS"),
        SeriesSpec("hospital.cost", "flow", 45, "R$", "Amount paid for admissions in SUS"),
        SeriesSpec("hospital.days", "flow", 45, "days", "Days in hospital in SUS"),
        SeriesSpec("outpatient.procedures", "flow", 45, "procedures", "Outpatient care in SUS"),
    ),
    read=read,
    # Other clients report that TabNet's https fails.
    service=Service({"tabnet": "http://tabnet.datasus.gov.br"}, tabnet.plan, tabnet.probe, pause=1),
    where=msg("{how}.", how=HOW),
)
