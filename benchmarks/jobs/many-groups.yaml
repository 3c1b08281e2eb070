# Aggregation into a million groups, whose records are far apart in the input, and then a sort.
parameters:
  input: orders.csv
  output: out/many-groups.csv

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
          account: order_id * 7919 % 1000003
          total: quantity * unit_price
    - type: Combine
      config:
        group_by: account
        combine:
          revenue: {value: total, fn: sum}
          orders: {value: total, fn: count}
    - type: Sort
      config:
        by: [revenue desc, account]
    - type: WriteToCsv
      config:
        path: ${output}
