from regional_gdp.data.files.document import Document
from regional_gdp_fetchers.antaq import read


def test_a_raw_file_gives_no_series_but_says_what_to_supply():
    found = read(Document("f", b"IDCarga;IDAtracacao;VLPesoCargaBruta\n1;2;3\n"))
    assert not found.points
    assert "port.cargo" in found.notes[0].pt
    assert read(Document("f", b"mes;carga\n")) is None
