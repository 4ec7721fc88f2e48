"""One made-up graph in each form that is read. The exports copy the layout of their databases."""

EDGES = [("abcR", "abcR", -1), ("abcR", "xyzA", 1), ("xyzA", "abcR", 1), ("xyzA", "leaf", -1)]

TABLE = "source,target,sign\nabcR,abcR,-1\nabcR,xyzA,1\nxyzA,abcR,1\nxyzA,leaf,-1\n"
SIF = "abcR\tinhibits\tabcR\nabcR\tactivates\txyzA\nxyzA\tactivates\tabcR\nxyzA\tinhibits\tleaf\n"
AEON = "#position:abcR:1,2\nabcR -| abcR\nabcR -> xyzA\nxyzA ->? abcR\nxyzA -| leaf\n"
TRRUST = (
    "abcR\tabcR\tRepression\t11\r\nabcR\txyzA\tActivation\t12;13\r\n"
    "xyzA\tabcR\tActivation\t14\r\nxyzA\tleaf\tRepression\t15\r\n"
)
REGULONDB_10 = """\
# Columns:
#  (1) The regulator
AbcR\tabcR\trepressor\t[A, B]\tWeak
AbcR\txyzA\tactivator\t[A, B, C]\tStrong
XYZA\tabcR\tactivator\t[]\tnull
XYZA\tleaf\trepressor\t[A]\tWeak
"""
REGULONDB_14 = """\
#\t# A licence
1)regulatorId\t2)regulatorName\t3)RegulatorGeneName\t4)regulatedId\t5)regulatedName\t6)function\t7)confidenceLevel
T1\tAbcR\tabcR\tG1\tabcR\t-\tW
T1\tAbcR\tabcR\tG2\txyzA\t+\tS
T2\tsome other name\txyzA\tG1\tabcR\t+\tC
T2\tsome other name\txyzA\tG3\tleaf\t-\t?
"""
SUBTIWIKI = """\
regulon,regulator,regulator locus tag,mode,gene,locus tag
AbcR Regulon,AbcR,L_1,negative autoregulation,abcR,L_1
AbcR Regulon,AbcR,L_1,transcription activation,xyzA,L_2
Old Regulon,Old,L_2,indirect positive regulation,abcR,L_1
Old Regulon,Old,L_2,repression,leaf,L_3
"""
GRAPHML = """\
<?xml version="1.0" encoding="UTF-8"?>
<graphml xmlns="http://graphml.graphdrawing.org/xmlns">
<key id="d0" for="node" attr.name="name" attr.type="string"/>
<key id="d1" for="edge" attr.name="Sign" attr.type="int"><default>1</default></key>
<key id="d2" for="edge" attr.name="weight" attr.type="double"/>
<graph edgedefault="directed">
<node id="n0"><data key="d0">abcR</data></node>
<node id="n1"><data key="d0">xyzA</data></node>
<edge source="n0" target="n0"><data key="d1">-1</data><data key="d2">1.0</data></edge>
<edge source="n0" target="n1"><data key="d2">0.3</data></edge>
<edge source="n1" target="n0" directed="true"/>
<edge source="n1" target="leaf"><data key="d1">-1</data></edge>
<node id="leaf"/>
</graph>
</graphml>
"""
YED = """\
<graphml xmlns:y="http://www.yworks.com/xml/graphml"><key for="node" id="d6"/><key for="edge" id="d9"/>
<graph edgedefault="directed">{}{}</graph></graphml>
""".format(
    "".join(
        f'<node id="_{gene}"><data key="d6"><y:ShapeNode><y:NodeLabel>{gene}<y:LabelModel/></y:NodeLabel>'
        "</y:ShapeNode></data></node>"
        for gene in ("abcR", "xyzA", "leaf")
    ),
    "".join(
        f'<edge source="_{source}" target="_{target}"><data key="d9"><y:EdgeLabel>{sign}</y:EdgeLabel>'
        "</data></edge>"
        for source, target, sign in EDGES
    ),
)
