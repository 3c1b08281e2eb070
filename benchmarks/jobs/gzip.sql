COPY (
  SELECT order_id, upper(customer) AS customer, strftime(ordered_at, '%d.%m.%Y') AS ordered_on,
         quantity * unit_price AS total, array_to_string(list_sort(string_split(tags, '|')), '|') AS tags, note
  FROM read_csv('${gzip}', header = true, types = {'unit_price': 'DECIMAL(12,2)'})
  WHERE country <> 'XX'
) TO '${output}'
