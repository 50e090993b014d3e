# How real parts lists name things. Patterns are regular expressions, matched in any case from the start of a word,
# with underscores read as spaces and, in `types`, look-alike Russian and Latin letters as the same.

columns:   # beside those of shared/structure.yaml
  class: [класс]
  style: [исполнение]
  value: [номинал, значение, val, wert, valeur, valor, designation, resistance, capacitance, 值]
  power: [мощность, номинальная мощность, wattage]
  voltage: [напряжение, номинальное напряжение, voltage rating]
  working_voltage: [рабочее напряжение]
  load: [нагрузка, коэффициент нагрузки, Kн]
  overheat: [перегрев]
  pins: [выводы, число выводов]
  base_rate: [базовая интенсивность отказов, базовая интенсивность]
  type: [тип, типономинал, comment, manufacturer part, manufacturer part number, mpn, mp, pn, p/n, mfr part, mfg part, part number,
         part no, mfr pn, mfg pn, device, libref, lib ref, cmp name, libpart, part type, order no]
  footprint: [корпус, посадочное место, package, pattern, case, pcb footprint, gehäuse, empreinte]
  description: [описание, desc, component, component description, part description, part function, category, dielectric, диэлектрик,
                opis, beschreibung, bezeichnung]

# The classes that a designator's letters allow. One marked ! is taken where nothing tells more.
letters:
  R: [resistor!, wirewound, variable-resistor, thermistor, suppressor, fuse, inductor]
  RN RA RR RM: [resistor!, variable-resistor]
  RP VR POT TRIM: [variable-resistor!, resistor, suppressor, ic-analog]
  RV: [variable-resistor, suppressor]
  RK RT TH NTC: [thermistor!, fuse]
  RU MOV TVS ESD: [suppressor!]
  C CE EC CP: [electrolytic, ceramic, film, mica, tantalum]
  VD CR: [diode!, zener, suppressor, led, photodetector, thyristor]
  D: [diode!, zener, suppressor, led, photodetector, thyristor, ic-digital, ic-analog]
  ZD DZ: [zener!, suppressor]
  VT: [transistor!, fet, photodetector]
  Q: [transistor, fet, thyristor, photodetector, crystal, optocoupler]
  VS SCR: [thyristor!]
  LED LD: [led!]
  HL H: [led]
  DD: [ic-digital!, ic-analog, suppressor]
  DA: [ic-analog!, optocoupler]
  U IC: [ic-digital, ic-analog, optocoupler, suppressor, fet, transistor]
  VU OK OC ISO: [optocoupler!]
  L FB: [inductor!, led]
  T TR: [transformer, transistor, fet, thyristor]
  TV TA: [transformer!]
  K KV RL RLY: [relay!, switch]
  S SA SB SW KEY BTN: [switch!]
  XP XS XT XW J CN CON CONN JP USB USBC PJ RJ CARD: [connector!]
  P: [connector!, variable-resistor]
  X: [connector, crystal]
  Z: [crystal, zener, suppressor]
  BQ ZQ Y XTAL: [crystal!]
  F FU: [fuse!]

# The first that fits decides. `words` name the class outright, `types` are part numbers, and `cases` are footprints.
classes:
  optocoupler:
    words: 'оптопар|оптрон|opto ?-?(coupl|isol)|photocoupl'
    types: '[а3]о[тду]\d|PC[38]\d\d|EL[38]\d\d|LTV|TLP\d|4N[23]\d|6N13\d|MOC3|CNY\d|SFH6|H11[A-L]'
  photodetector:
    words: 'фото(диод|транзистор)|photo ?(diode|transistor)'
    types: 'BPW\d|TEMT\d|фд-?\d'
  thermistor:
    words: 'термо?(рез)?истор|thermistor|ntc\b'
    types: 'ммт-|кмт-|NCP1[58]X|B57\d'
  fuse:
    words: 'предохранител|вставк[аи] плавк|(poly)?fuse|pptc'
    types: 'вп\d-|MF-[RMN]'
  suppressor:
    words: 'варистор|супрессор|ограничител|защитный диод|varistor|tvs|esd\b|transient'
    types: 'SM[ABCF]J?\d|P[46]KE|1[.,]5KE|[LP]?ESD\w|SM\d+T\d|USBLC|SP050\d|P?SM712|SRV05|PRTR5|TPD\dE|сн[12]-\d'
  zener:
    words: 'стабилитрон|zener'
    types: '[к2]с\d{3}|д81[4-8]|BZ[XTV]\d|1N47[2-6]\d|1N5[23]\d\d|MM[135S]Z|ZMM\d|^\d{1,2}V\d$'
  thyristor:
    words: 'тиристор|симистор|динистор|thyristor|triac|scr\b'
    types: '[к2]у\d{3}|BT[AB]?[01]\d|MAC9|MCR\d'
  ic-analog:
    words: 'усилител|стабилизатор|компаратор|op ?-?amp|amplifier|comparator|regulator|ldo\b|buck|boost|dc.?dc|step.(up|down)|charger|charge pump|(voltage|shunt) ref|(gate|motor|led|mosfet) driver|(load|power|analog) switch|pmic|adc\b|dac\b|ацп|цап|аналогов'
    types: '[кэ]?[рмф]?\d{3,4}(уд|ун|ен|еу|са|ви|па|пв|кн|кт)\d|L[MF]V?\d{2,5}|TL[CV]?\d{2,5}|LMP\d|OPA?\d{2,4}|NE55\d|555[A-Z]?\b|LM?7[89][LM]?\d\d|(MC|UA|KA)?7[89][LM]?[012]\d\b|[A-Z]{0,3}1117|TPSM?\d|TLVM\d|MPQ\d|PCM\d|MAX98|LT[CM]?\d{4}|LMZ\d|AD[CS]\d{3}|DAC\d|LP\d{4}|MCP(1[678]|6|73)\d|AP\d{4}|XC6\d|ME6\d|MIC\d{4}|MP\d{4}|MT36|TP[45]\d{3}|TDA\d|PAM8|INA\d|AD[APG]?\d{3,4}|REF\d|UC[23]8|MC34|BQ2\d|DRV\d|L29[38]|ULN2|RT9\d|HT7[358]|NCP\d|SY8\d|XL\d{4}|ACS7|DW01|IR2\d{3}'
  ic-digital:
    words: 'микроконтроллер|микропроцессор|плис|пзу|озу|цифров|mcu\b|microcontroller|microprocessor|fpga|cpld|eeprom|eprom|[dms]ram|sdram|(digital|dgtl) iso|flash\b|memory|logic\b|flip.flop|shift register|transceiver|uart'
    types: '[кэ]?[рмфн]?\d{3,4}(л[аеинлпр]|т[мвл]|и[ердмн]|кп|ап|аг|р[уфе]|в[емгж])\d|(SN|MC|CD|MM)?[57]4[A-Z]{0,5}\d{1,3}|(CD|HEF|MC1)4\d{3}|AT(mega|tiny|xmega|sam|89|90|2[458])|STM(32|8)|[GC][DH]32|PIC\d\d|dsPIC|MSP430|ESP(32|8266|-?\d)|RP2[03]\d\d|nRF\d|LPC\d|Z80|W?65C?[02]\d|(W|GD)?25[QX]\d|(2[45]|93)(LC|AA|C)\d|27C?\d{2,3}|CH34\d|CP210|FT2\d\d|(MAX|ST|SP)3?(232|485)|PC[AF]\d{4}|MCP2[35]S?\d|DS(13|32)\d\d|TX[SB]0|EPM\d|EP\dC|XC\d[A-Z]|ICE40|ADuM\d|TJA1\d{3}|SN[67]5(HVD|LVD|176)'
  led:
    words: '^(red|green|blue|yellow|orange|amber|white|rgb)\b|светодиод|light.emitting|индикатор единичн|[rgbyw]?led\b|led[-\dC]|led[rgbyw]\b|WS281[235]|SK68\d'
    types: '[а3]л\d{3}|кипд|WS281|L-\d{2,4}|LTST|KP-\d|SML-'
  fet:
    words: 'полев|моп\b|mosfet|j?fet\b|[np]-?mos|[np][- ]ch(an|\b)'
    types: '[к2]п\d{3}|IR[FL]\w|IR6\d{3}|BSS(138|84|123)|BS1[07]\d|2N700\d|AO[DN]?\d{3,4}|SI\d{4}|DM(?:[GNP]|TH?)\d|FD[NSDV]\d|FQ[PD]\d|CSD\d|ST[PD]\d+N|2S[KJ]\d|BF245|FS8205|\d{2,3}N\d\d\b'
  transistor:
    words: 'транзистор|биполярн|npn|pnp|bjt|transistor'
    types: '[кг12]т\d{3}|BC[PX]?\d{2,3}|BD\d{3}|(2N|MMBT|PN)A?(2222|2907|390[46]|440[13]|5551|5401|3055|[049]\d\b)|SS?(8[05]50|901\d)|2S[ABCD]\d|TIP\d|MJ[ED]\d|MPSA|DT[AC]1'
  diode:
    words: 'диод|мост\b|diode|rectifier|schottky'
    types: '[к2][дц]\d{3}|д\d{1,3}[а-я]|1N\d{3,4}|LL4148|BA[TVSW]\d|SS[1-5]\d\b|MBR\w|B58\d\d|[UE]S[12][A-M]\b|UF\d{4}|FR\d{3}|HER\d|KB[PLU]'
  variable-resistor:
    words: 'переменн|подстроечн|потенциометр|potentiometer|trimmer|trimpot|pot\b|res.adj|r variable'
    types: '[ср]п\d-|PTV\d|3(296|362|386|224|314)[A-Z]'
  wirewound:
    words: 'проволочн|wire.?wound'
    types: 'с5-\d|пэвр?-|SQP|KNP'
  resistor:
    words: 'резистор|resistor|res\b'
    types: '[ср][12]-\d|о?млт'
  tantalum:
    words: 'тантал|tant'
    types: 'к5[23]-\d|TAJ[A-E]|T49\d|[25]93D'
    cases: 'CP EIA|CASE-[A-E]\b'
  film:
    words: 'пл[её]ночн|бумажн|полипропилен|film|polyester|polypropylene|mylar'
    types: 'к[47]\d[пу]?-\d|мбм|MK[PST]|CBB\d|CL[12]1\b|ECQ'
    cases: 'C Rect|MK[PST]'
  mica:
    words: 'слюд|mica\b'
    types: 'ксо|к31-\d'
  electrolytic:
    words: 'электролит|оксидн|electrolytic|alum|(?<!non.)polari[sz]ed|elko|e-?cap\b|cap pol|c ?pol'
    types: 'к50-\d|EE[EU]-?[A-Z\d]|ECA-?[012P]|U[CVW][A-Z]\d[A-Z]'
    cases: 'CP\b|CP\d?[ -]|CAPAE|CAPPR|elec\b|RB[.\d]|CAP-(SMD|TH) BD'
  ceramic:
    words: 'керамич|ceramic|cer\b|mlcc|X[5-8][RS]\b|[CN][0OP][G0O]\b|Y5V'
    types: 'к1[05]-\d|км-?\d|G[RCJ]M\d|CGA\d|CL(03|05|10|21|31|32)[ABC]|(CC|VJ)\d{4}|C\d{4}[CX]\d'
    cases: '(C|CAP|SM)?(0201|0402|0603|0805|1206|1210|1812)|CAPC\d|C Disc'
  transformer:
    words: 'трансформатор|transformer'
    types: 'т(пп?|пг|ан|н)-?\d'
  inductor:
    words: 'дроссел|катушк|индуктивност|феррит|inductor|choke|ferrite|bead\b'
    types: 'BLM\d'
  relay:
    words: 'реле|relay'
    types: 'рэ[снк]-?\d|SRD-|G[256][A-Z]{1,2}-'
  crystal:
    words: 'резонатор|кварц|crystal|xtal|resonator|oscillator'
    types: 'HC-?49|рк-?\d{3}'
    cases: '^[\d.,]+ ?[kmкм](hz|гц)'
  switch:
    words: 'кнопк|переключател|выключател|тумблер|геркон|switch|button|tactile|sw\b|encoder|key-(smd|th)'
  connector:
    words: 'вилк|розетк|разъ[её]м|соединител|гнездо|клемм|колодк|греб[её]нк|штыр|conn\b|connector|header|hdr|socket|receptacle|terminal|jack\b|pin ?(hd|head|sock)|u[-.]fl\b|type-c|usb.?[abc]\b|(micro|mini).?usb'
    types: 'P[LB][SD]-?\d|XT[369]0|IDC|JST|BH-?\d|[XPZG]H-?[12]\.\d|KF-?\d'
  solder: {words: 'пайка|паян'}

styles:   # the first that fits, if the handbook has it
  resistor: {network: 'сборк|набор|array|network|r pack', composition: 'композиц|carbon comp'}
  variable-resistor: {composition: 'композиц|сп3-(4|16|23|33|38)\D'}
  ceramic: {chip: &chip 'чип|smd|mlcc|(C|CAP|SM)?(0201|0402|0603|0805|1206|1210|1812)|CAPC\d'}
  tantalum: {chip: 'чип|smd|eia|TAJ|T49|[25]93D|case'}
  film: {paper: 'бумажн|к4\d[пу]?-|мбм'}
  diode:
    fast: '[UE]S[12][A-M]\b|UF\d{4}|FR\d{3}|HER\d|(ultra.?)?fast rec'
    switching: 'импульсн|switching|(1N|LL)(4148|4448|914)|BAV\d|кд5\d\d'
    rectifier: 'выпрямител|шоттки|мост\b|rectifier|schottky|1N(400|540|581)\d|SS[1-5]\d\b|MBR|B58\d\d|к[д]2\d\d|кц\d'
  fet: {jfet: 'jfet|кп[13]0[237]|BF245'}
  led: {infrared: 'инфракрасн|infrared|ir\b|TSAL'}
  photodetector: {photodiode: 'фотодиод|photo ?diode|BPW34|фд-?\d'}
  ic-digital:
    cpu-32: 'STM32|[GC][DH]32|PIC32|ATSAM|ESP(32|8266|-?\d)|RP2[03]\d\d|nRF5|LPC\d|cortex|32.?bit|1986ве'
    cpu-16: 'MSP430|PIC24|dsPIC|W?65C?816|16.?bit (mcu|micro)'
    cpu-8: 'AT(mega|tiny|xmega|89|90)|STM8|PIC1\d|Z80|W?65C?02|микроконтроллер|mcu\b|microcontroller'
    large: 'плис|fpga|cpld|EPM\d|EP\dC|XC\d[A-Z]|ICE40'
  switch: {dip: 'dip\b', rotary: 'галетн|поворотн|rotary|encoder', reed: 'геркон|reed'}
  connector: {coaxial: 'коаксиал|coax|sma\b|bnc\b|u\.fl|ipex|ср-?[57][05]', circular: 'цилиндрич|2рм|шр\d', card-edge: 'card.?edge'}
  solder: {hand: 'ручн'}

# Rows that are no electrical parts, by their letters or their words.
hardware:
  letters: [MH, FID, FD, TP, NT, LOGO, SJ]
  words: '(smd )?((mounting|mtg|tooling).?hole|pcb($|,)|light.?(pipe|guide)|fiducial|test.?point|net.?tie|solder.?jumper|logo\b|heat.?sink|standoff|spacer|enclosure|screw\b(?!.?term))|контрольная точка|креп[её]жн|радиатор|винт\b|стойка'
  cases: 'mount(ing)?.?hole|npth|fiducial|test.?point|net.?tie|solder.?jumper|logo\b|heat.?sink'

circuit_cases: '[a-z]{0,3}(soic|sop|qfn|dfn|qfp|bga|lga|son|csp)|so-?\d|sot|dip|dil'
discrete_cases: 'sot|to-?\d|d.?pak'   # under U or IC, only these bear out a transistor's number: SI2302 is one, SI8600 is not
circuit: 'микросхем|ic\b|integrated circ'
capacitor: '\b(конденсатор|capacitor|[ck]ondensator|cap\b)'   # stands for the letter C in a row with no designator
series: '[кk]\d\d[пу]?-\d{1,2}[вbv](?![^\W_])'              # К10-17в is not rated for 17 V

# What has no model although its letters suggest one.
foreign: 'модул[ьи]|module|arduino|display|дисплей|oled|lcd|seven.?seg|7.?seg|buzzer|battery\b(?!.?(charg|hold|conn|prot|manag))|antenna\b|фоторезистор|photoresistor|ldr\b|лампа|(?<!round.)(?<!led.)lamp\b|варикап|ионистор|supercap'

chip_power: {"0201": 0.05, "0402": 0.063, "0603": 0.1, "0805": 0.125, "1206": 0.25, "1210": 0.5, "2010": 0.75, "2512": 1}   # usual, W
coded:   # values inside part numbers: RC0603FR-075K1L; GRM188R71H104K, or 104 alone
  resistance: '\d{4}[BDFJ]R-(?:07|10|13|7[DW])(\d+)([RKM])(\d*)[LP]?\b'
  capacitance: '(?:^(?=\d\d[1-7]$)|\b(?:G[RCJ]M|CGA|CL\d\d|CC?\d{4}|\d{4}(?=[A-Z]))\w*?[A-Z])([1-9]\d)([0-7])(?:[JKMZ]|$)'
rated_power: '(?:[ср]п?\d-\d+[а-я]{0,2}|о?млт|мт|пэвр?)[- ](\d+(?:[.,]\d+)?)[- ]+\d'   # С2-33-2-220 кОм
pins: '(?:[a-z]{0,3}(?:dip|dil|soic|sop|so|qfn|dfn|qfp|fpn|bga|lga|son|plcc|csp)|sot-?(?:23|223|89)(?=-)|p[lb][sd]|idc|bh|header)[- ]?(\d{1,3})(?![\dp.]|x\d|-p\d+\b(?!\.))'
