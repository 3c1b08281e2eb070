COPY (
  SELECT DISTINCT customer, tags
  FROM read_csv('${input}', header = true, types = {'unit_price': 'DECIMAL(12,2)'})
  ORDER BY customer, tags
) TO '${output}'
