COPY (
  SELECT order_id * 7919 % 1000003 AS account, sum(quantity * unit_price) AS revenue, count(*) AS orders
  FROM read_csv('${input}', header = true, types = {'unit_price': 'DECIMAL(12,2)'})
  GROUP BY ALL ORDER BY revenue DESC, account
) TO '${output}'
