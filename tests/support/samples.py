"""A small made-up file in each layout, by source. Tables are rows of cells between semicolons."""

_SOY = "3;Unidade da Federação;12.5;15;Pará;2023;2023;214;Quantidade produzida;40124;Soja (em grão)"
_SIDRA = "NC;NN;V;D1C;D1N;D2C;D2N;D3C;D3N;D4C;D4N"
_RREO = "2023;1;32;RREO-Anexo 01;DESPESAS LIQUIDADAS NO BIMESTRE;PessoalEEncargosSociais;100.5"
_SICONFI = "exercicio;periodo;cod_ibge;anexo;coluna;cod_conta;valor"

TABLES = {
    "agency": "Espírito Santo|Mês;água;esgoto|jan/23;1,5;3|fev/23;2;4|mar/23;3;5",
    "agency across": "UF;01/01/2023;01/02/2023;01/03/2023|ES;1;2;3|PA;4;5;6",
    "anac": "ANO;MES;AEROPORTO_DE_ORIGEM_SIGLA;AEROPORTO_DE_DESTINO_SIGLA;PASSAGEIROS_PAGOS;"
    "PASSAGEIROS_GRATIS|2024;1;SBVT;SBBE;100;5|2024;2;SBBE;SBVT;90;0",
    "antaq": "IDCarga;IDAtracacao;VLPesoCargaBruta|1;2;3",
    "anp": "ANO;MÊS;UNIDADE DA FEDERAÇÃO;PRODUTO;VENDAS|2020;NOV;PARÁ;ÓLEO DIESEL;7,5|"
    "2020;DEZ;PARÁ;ÓLEO DIESEL;7",
    "bcb": "Data;99901 - IBC - Índice;99902 - Saldo - R$|01/2023;99,5;-|02/2023;98,0;12.345",
    "cbic": "CONSUMO MENSAL DE CIMENTO|2014|;JAN;FEV;TOTAL|PARÁ;5;...;5|TOTAL BRASIL;9;0;9",
    "comexstat": "CO_ANO;CO_MES;CO_NCM;CO_UNID;CO_PAIS;SG_UF_NCM;CO_VIA;CO_URF;QT_ESTAT;"
    "KG_LIQUIDO;VL_FOB|2024;1;09011110;21;160;ES;1;727600;77;1500;30|"
    "2024;2;12019000;21;160;PA;1;217800;77;700;20",
    "comexstat site": "Ano;Mês;UF do Produto;Valor US$ FOB;Quilograma Líquido|"
    "2024;07. Julho;Pará;8;2|2024;06. Junho;Pará;7;3",
    "conab": "ano_agricola;dsc_safra_previsao;uf;produto;id_produto;area_plantada_mil_ha;"
    "producao_mil_t|2019;UNICA;RS;TRIGO;1;1;2|2022;UNICA;RS;TRIGO;1;1;3",
    "confaz": "ICMS|id_uf;co_periodo;va_icms_primario;va_icms_secundario;va_icms_terciario;"
    "va_icms_energia;va_icms_combustiveis;va_icms_divida_ativa;va_icms_outras;va_icms_total|"
    "ES;202201;1;2;3;4;5;6;7;28",
    "datasus": "Produção Ambulatorial do SUS - Brasil - por local de atendimento|"
    "Qtd.aprovada por Unidade da Federação e Ano/mês processamento|Período:Jan/2020-Fev/2020|"
    "Unidade da Federação;2020/Jan;2020/Fev;Total|15 Pará;1;2;3|Total;1;2;3|"
    "Fonte: Ministério da Saúde",
    "epe": "Data;UF;Sistema;Classe;TipoConsumidor;Consumo;Consumidores|"
    "20240101;PA;Norte;Residencial;Cativo;10;4|20240201;PA;Norte;Rural;Livre;5;1",
    "ipca_history": "SÉRIE HISTÓRICA DO IPCA|ANO;MÊS;NÚMERO ÍNDICE;(%)|;;(DEZ 93 = 100);NO|"
    ";;;MÊS|2001;NOV;100;1|;DEZ;102;2",
    "labour_ministry": "competênciamov;região;uf;seção;saldomovimentação;indicadordeforadoprazo|"
    "202401;3;32;F;1;0|202401;3;32;M;-1;0",
    "national_accounts": "VALORES CORRENTES|Período;INDÚSTRIA;;VA;Consumo das Famílias|"
    ";Construção;Total;;|2020.IV;1;2;3;4|2020;9;9;9;9",
    "national_accounts income": "CONTA ECONÔMICA TRIMESTRAL|Período;Produto Interno Bruto - PIB|"
    "2020.IV;10|2020;40",
    "national_accounts financial": "CONTA FINANCEIRA TRIMESTRAL|Operações e saldos;2020;;2021|"
    ";III;IV;I|VARIAÇÕES DE ATIVOS|F.4 - Empréstimos;1;2;3",
    "ons": "din_instante;id_estado;val_geracao|2024-02-01 00:00:00;PA;2.5|2024-02-01 01:00:00;PA;2",
    "plain": "series;territory;period;value|a;ES;31/01/2023;1,5|a;ES;28/02/2023;2|b;PA;2023;3",
    "regional_accounts": "Tabela 3 - Série encadeada do volume do Produto Interno Bruto, segundo "
    "Brasil, Grandes Regiões - 2010-2011|;2010;2011|Norte;100;104|Fonte: IBGE",
    "siconfi": f"{_SICONFI}|{_RREO}",
    "sidra": "Tabela 6588 - Título|Variável - Produção (Toneladas)|Mês - maio 2023|"
    "Unidade da Federação;Produto|;1.15 Milho (1ª Safra);1.16 Milho (2ª Safra)|Pará;3;4|"
    "Fonte: IBGE",
    "sidra reply": f"{_SIDRA}|{_SOY}",
    "world_bank": "World Bank Commodity Price Data (The Pink Sheet)|"
    "monthly prices in nominal US dollars|;Beef;Iron ore, cfr spot|;($/kg);($/dmtu)|"
    "2020M01;…;90.5|2020M02;4.5;88",
}


def _record(header, row):
    return dict(zip(header.split(";"), row.split(";"), strict=True))


_PARA = {"id": "15", "nivel": {"id": "N3"}, "nome": "Pará"}
_HARVEST = {
    "classificacoes": [{"categoria": {"2713": "Soja"}}],
    "series": [{"localidade": _PARA, "serie": {"2023": "7"}}],
}
_IPEA = "SERCODIGO;VALDATA;NIVNOME;TERCODIGO"
REPLIES = {
    "bcb": [{"data": "01/01/2023", "valor": "5.2"}, {"data": "01/02/2023", "valor": "5.1"}],
    "ipeadata": {
        "value": [
            _record(_IPEA, f"ADMISNC;2017-0{month}-01T00:00:00-03:00;Estados;15") | {"VALVALOR": 2}
            for month in (1, 2)
        ]
    },
    "siconfi": {"items": [_record(_SICONFI, _RREO)], "hasMore": False},
    "sidra": [_record(_SIDRA, _SOY)],
    "sidra agregados": [{"id": "216", "variavel": "Área colhida", "resultados": [_HARVEST]}],
}
