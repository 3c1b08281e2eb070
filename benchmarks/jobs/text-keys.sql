COPY (
  SELECT customer, country, sum(quantity) AS items, max(unit_price) AS dearest, min(ordered_at) AS first_order, count(*) AS orders
  FROM read_csv('${input}', header = true, types = {'unit_price': 'DECIMAL(12,2)'})
  GROUP BY ALL ORDER BY customer, country
) TO '${output}'
