# Reads and writes a format that Trefoil does not have. First build its jar:
#   mvn -q -DskipTests package -pl samples/own-format -am
libraries: [target/ltsv.jar]

pipeline:
  type: chain
  transforms:
    - type: ReadFromLtsv
      config:
        path: logs/*.ltsv*
        schema: {time: date, path: string, status: integer, bytes: long}
    - {type: Filter, config: {keep: status < 400}}
    - {type: Combine, config: {group_by: path, combine: {bytes: sum}}}
    - {type: Sort, config: {by: path}}
    - {type: WriteToLtsv, config: {path: out/traffic.ltsv}}
