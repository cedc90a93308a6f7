/**
 * The words of headings, by what they say about a column. The lists only spare questions: a heading with a word that
 * is not here never wins against another column, so a missing word costs a question and not a wrong price.
 */
export const VOCABULARY = {
  barcode: `barcode barcodes bar ean upc gtin isbn jan strichcode streepjescode barre barres barras barkod kreskowy streckkod
    stregkode strekkode viivakoodi čárový vonalkód bare штрихкод штрих баркод 条码 條碼 条形码 バーコード 바코드 باركود الباركود ברקוד`,
  code: 'code codes codigo codice cod kod kode kodu koodi sku plu код артикул κωδικός コード 编码 货号 코드 mã',
  number: 'id no nr num number nummer numero ref reference referencia',
  name: `name nom nombre nome naam nazwa namn navn nimi název név nama tên adı denumire naziv designation libellé bezeichnung
    benämning megnevezés наименование название назва 名称 名稱 品名 名 명 اسم שם`,
  product: `product products item items article articles art artikel produkt produit producto produto prodotto articulo articolo
    title titel ürün towar towaru goods vare vara tuote produk barang produs termék zboží товар товара 商品 产品 상품 المنتج`,
  description:
    'description desc descripcion descrição descrizione beschreibung omschrijving beskrivning opis περιγραφή',
  maker: `manufacturer maker mfr mfg hersteller fabricant fabricante fabrikant produttore producent üretici valmistaja
    производитель виробник メーカー 厂家 제조사`,
  brand: `brand brands marke marque marca merk marka make producer company publisher vendor supplier lieferant fournisseur
    proveedor fornecedor fornitore leverancier бренд поставщик 品牌`,
  price: `price prices preis prix precio prezzo preço prijs fiyat fiyatı harga pris cena hinta preț ár giá цена ціна τιμή
    价 价格 單價 单价 價 價格 価格 単価 値段 가격 سعر السعر מחיר ราคา`,
  selling: `sell selling sale sales retail regular verkauf verkaufs vk verkoop vente venta venda vendita pvp sprzedaży jual bán البيع
    satış myynti försäljnings salgs prodejní продажи розничная 售价 零售价 销售价 售價 売価 販売 판매가`,
  suggested: 'rrp mrp msrp srp uvp',
  cost: `cost costs purchase purchasing buy buying wholesale trade margin markup profit einkauf einkaufs ek marge achat compra
    costo coste custo acquisto inkoop zakupu beli modal vốn الشراء 매입가 опт alış osto inköps nákupní закупки закупочная себестоимость
    进价 进货价 成本 原価 仕入 원가`,
  bulk: 'case outer carton karton pallet',
  former: 'old was previous compare alter ancien',
  net: 'net netto neto ex excl excluding exkl without before ohne ht hors sin sem senza bez 税抜',
  gross: 'gross brutto bruto inc incl including inkl with mit ttc con com 税込',
  tax: `tax taxes taxable taxed vat vatable gst cgst sgst igst hst pst mwst ust steuer mehrwertsteuer umsatzsteuer steuerpflichtig
    taxe tva iva igv impuesto impuestos imposto imposta imposte aliquota btw belasting moms mva alv dph kdv ppn pajak podatek podatku
    pdv ddv áfa thuế налог ндс пдв φπα 税 税率 부가세 ضريبة الضريبة`,
  rate: 'rate satz taux tasa taxa stawka tarief sats sazba oranı percent percentage pct ставка',
  exempt: 'exempt exemption free non frei befreit exonéré exento esente isento',
  /** Whatever else a list says about a product. */
  other: `stock qty quantity count inventory bestand lager lagerbestand menge anzahl quantité cantidad existencias quantidade
    estoque quantità giacenza voorraad aantal ilość stan stok остаток количество 库存 数量 在庫
    weight gewicht poids peso size volume litres liters units abv length width height hsn reorder minimum min max
    class klasse classe clase band schlüssel category categories kategorie catégorie categoria group gruppe warengruppe department dept type aisle location
    colour color status date notes note comment tags image url категория 分类`,
  /** Words that change nothing. */
  filler: `a the of per in on hand our shelf unit each amount de du des da do di la le el einzel stück unitaire unitario unité satuan
    pro au al kg kilo lb pence cent cents eur euro usd gbp chf inr rs kr zł руб`,
};

export type Term = Exclude<keyof typeof VOCABULARY, 'filler'>;
