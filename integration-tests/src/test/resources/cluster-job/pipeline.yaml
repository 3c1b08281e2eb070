parameters:
  input: null
  stall: ""

libraries: [stall.jar]

pipeline:
  transforms:
    - type: ReadFromCsv
      name: Sales
      config:
        path: ${input}
        schema: {id: long, shop: string, cents: long, note: string}
    - type: Map
      name: Taxed
      input: Sales
      config:
        file: taxed.ctl
        output: {id: long, shop: string, gross: long}
    - {type: WriteToCsv, name: Rows, input: Taxed, config: {path: out/rows.csv}}
    - {type: WriteToTraced, input: Taxed, config: {path: shards/ids.traced, num_shards: 8, trace: trace}}
    - type: Combine
      input: Taxed
      config:
        group_by: shop
        combine: {gross: sum}
    - {type: Sort, input: Combine, config: {by: shop}}
    - {type: WriteToCsv, name: Totals, input: Sort, config: {path: out/totals.csv.gz}}
