"""The words that the tables are made of, the commonest first."""


def words(text):
    return text.split()


GIVEN_NAMES = words("""
    James Mary John Linda Robert Susan Michael Karen David Sarah William Lisa Thomas
    Nancy Daniel Emma Paul Laura Mark Anna Peter Helen George Maria Kevin Ruth Brian
    Sharon Edward Amy Jason Angela Ryan Olivia Jacob Nicole Gary Rachel Eric Janet
    Stephen Julie Frank Heather Scott Diane Samuel Joyce Patrick Grace Dennis Megan
    Jose Hannah Adam Gloria Henry Teresa Nathan Sophia Walter Alice Ethan Doris Keith
    Judith Roger Amber Noah Denise Arthur Beverly Carlos Natalie Bruce Isabel Wayne
    Priya Ahmed Fatima Wei Mei Luis Carmen Omar Leila Ivan Olga Kenji Yuki Kwame Amara
    Sanjay Ingrid Pavel Chloe Hugo Freya Mateo Naomi Felix Zara Oscar Bianca Rafael
    Imogen Declan Siobhan Lars Astrid Tariq Noor Marco Giulia Andre Colette Vikram
""")
STEMS = words("""
    Ash Black Brad Brook Cald Carl Chad Clay Cran Dal Dun East Fair Farn Gold Green Had
    Hal Hart Haw Hol Kings Kirk Lang Lind Mar Mel Mid Mor New Nor Oak Pem Pen Rad Red
    Rose Row Rut Sal Shel Stan Stock Sut Thorn Town Wad Wake Wal War Well West Whit Win
    Wood Yar Aber Bal Cor Del Esk Gar Ib Jen Kel Lom Mac Nev Ost Pol Ren Sved Tov Ul Vas
""")
JOINTS = ["", "", "", *words("a en er i ing le o s")]
ENDINGS = words("""
    son ton ley man ford well er wood field by ham ett ridge worth den ins berg ski ez
    ova stein more shaw croft ini escu land gate hurst combe
""")
TOWN_ENDINGS = words("ville ton burg field port dale mouth bridge haven view")
STATES = words("CA TX FL NY PA IL OH GA NC MI NJ VA WA AZ MA TN")
ROAD_TYPES = words("Street Road Avenue Lane Drive Court")
MAIL_HOSTS = words("example.com example.org example.net mail.example post.example")
TRADES = words("""
    Services Consulting Construction Logistics Foods Motors Engineering Properties
    Trading Media Electrical Dental Plumbing Printing Farms Textiles Software Travel
    Insurance Bakery Roofing Plastics Brewing Marine Optics Timber Packaging Security
""")
LEGAL_FORMS = words("Limited Incorporated LLC Company Corporation GmbH")
SHORT_FORMS = {
    "Street": "St",
    "Road": "Rd",
    "Avenue": "Ave",
    "Lane": "Ln",
    "Drive": "Dr",
    "Court": "Ct",
    "Limited": "Ltd",
    "Incorporated": "Inc.",
    "Company": "Co",
    "Corporation": "Corp.",
    "Journal": "J.",
    "Proceedings": "Proc.",
    "Transactions": "Trans.",
    "International": "Int.",
    "Airport": "Arpt",
    "Station": "Stn",
}
GOODS = words("""
    Camera Headphones Monitor Printer Speaker Router Keyboard Microwave Blender Toaster
    Projector Dishwasher Camcorder Scanner Kettle Television
""")
FEATURES = words("""
    Digital Wireless Portable Compact Professional Smart Stainless Bluetooth Slim HD
    Rechargeable Ultra Premium Classic Quiet Dual
""")
COLOURS = words("Black White Silver Red Blue Grey")
TOPICS = words("""
    learning data analysis systems networks model algorithms efficient theory parallel
    adaptive search optimal neural distributed queries inference graphs logic control
    bounds random approximate dynamic structure methods estimation complexity language
    recognition planning robust linear models trees indexing Bayesian constraints
    sampling clustering online scalable retrieval semantics verification boosting sparse
    kernels games streams storage caching protocols reasoning features images speech
    matching ranking privacy scheduling compilers agents hashing geometry proofs coding
""")
CONNECTIVES = words("of for in and with on")
VENUE_TYPES = [
    "Journal of",
    "Proceedings of the International Conference on",
    "Transactions on",
]
PLACE_TYPES = words("Park School Station Church Airport Bridge Farm Museum Harbour")
KANJI = (
    "山田川中本大日東井藤三和野村高新光北西南石金小松原島富丸協栄明平安宮森福長吉岡永"
)
KATAKANA = "アイウエオカキクケコサシスセソタテトナニネノハフホマミムメモラリルレロン"
JAPANESE_TRADES = words(
    "工業 商事 建設 製作所 電機 産業 運輸 食品 不動産 化学 印刷 物産"
)
JAPANESE_FORMS = {"株式会社": "(株)", "有限会社": "(有)", "合同会社": "(同)"}
