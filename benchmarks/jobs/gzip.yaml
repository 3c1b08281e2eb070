# The orders job on a gzip file.
parameters:
  gzip: orders.csv.gz
  output: out/orders.csv

schemas:
  Order:
    order_id: long
    customer: string
    country: string
    ordered_at: {type: date, format: "yyyy-MM-dd HH:mm:ss"}
    quantity: integer
    unit_price: decimal(12,2)
    tags: string
    note: string
  Invoice:
    order_id: long
    customer: string
    ordered_on: string
    total: decimal(14,2)
    tags: string
    note: string

pipeline:
  type: chain
  transforms:
    - type: ReadFromCsv
      config:
        path: ${gzip}
        schema: Order
    - type: Map
      config:
        output: Invoice
        code: |
          function integer transform() {
            if ($in.0.country == "XX") return SKIP;
            $out.0.* = $in.0.*;
            $out.0.customer = upperCase($in.0.customer);
            $out.0.ordered_on = date2str($in.0.ordered_at, "dd.MM.yyyy");
            $out.0.total = $in.0.quantity * $in.0.unit_price;
            $out.0.tags = join("|", sort(split($in.0.tags, "\\|")));
            return ALL;
          }
    - type: WriteToCsv
      config:
        path: ${output}
