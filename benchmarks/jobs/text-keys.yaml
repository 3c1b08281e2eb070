# Aggregation by two text keys, into a few thousand groups.
parameters:
  input: orders.csv
  output: out/text-keys.csv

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
    - type: Combine
      config:
        group_by: [customer, country]
        combine:
          items: {value: quantity, fn: sum}
          dearest: {value: unit_price, fn: max}
          first_order: {value: ordered_at, fn: min}
          orders: {value: order_id, fn: count}
    - type: Sort
      config:
        by: [customer, country]
    - type: WriteToCsv
      config:
        path: ${output}
