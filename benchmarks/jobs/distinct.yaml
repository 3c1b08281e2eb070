# The different pairs of two texts, of which there are up to 1.3 million.
parameters:
  input: orders.csv
  output: out/distinct.csv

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

pipeline:
  type: chain
  transforms:
    - type: ReadFromCsv
      config:
        path: ${input}
        schema: Order
    - type: MapToFields
      config:
        fields:
          customer: customer
          tags: tags
    - type: Distinct
    - type: Sort
      config:
        by: [customer, tags]
    - type: WriteToCsv
      config:
        path: ${output}
