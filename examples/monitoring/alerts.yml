# Alert rules for `sonorant serve` and `sonorant kafka serve`, under any job name. List this file in `rule_files`.
#
# `increase` misses what a counter has counted before its first scrape, so the rules for rare events also take a
# series that is new. The server's refusals appear with the first one, and lost records are mostly found at a start.
groups:
  - name: sonorant
    rules:
      - alert: SonorantDown
        expr: up == 0 and on (job, instance) last_over_time(sonorant_open_streams[1d])
        for: 2m
        labels: { severity: critical }
        annotations:
          summary: "{{ $labels.instance }} can't be scraped. Check that it runs, and the token if it is a server."

      - alert: SonorantAbsent
        expr: absent(sonorant_open_streams)
        for: 5m
        labels: { severity: critical }
        annotations:
          summary: "No instance reports any metrics."

      - alert: SonorantSlow
        expr: histogram_quantile(0.95, sum by (job, instance, le) (rate(sonorant_latency_seconds_bucket[5m]))) > 1
        for: 10m
        labels: { severity: warning }
        annotations:
          summary: "{{ $labels.instance }} decodes over 1 s late at p95. Add cores or instances."

  - name: sonorant-server
    rules:
      - alert: SonorantServerFull
        expr: increase(sonorant_refusals_total{code="busy"}[5m]) > 0
        for: 10m
        labels: { severity: warning }
        annotations:
          summary: "{{ $labels.instance }} keeps turning clients away. Add instances, or raise --max-streams."

      - alert: SonorantServerErrors
        expr: >-
          increase(sonorant_refusals_total{code="server_error"}[15m]) > 0
          or (sonorant_refusals_total{code="server_error"} > 0 unless last_over_time(sonorant_refusals_total[1h] offset 15m))
        labels: { severity: warning }
        annotations:
          summary: "{{ $labels.instance }} has failed a request. Its log has the cause."

  - name: sonorant-kafka
    rules:
      - alert: SonorantAudioLost
        expr: >-
          increase(sonorant_lost_records_total[15m]) > 0
          or (sonorant_lost_records_total > 0 unless last_over_time(sonorant_lost_records_total[1h] offset 15m))
        labels: { severity: critical }
        annotations:
          summary: "Audio was deleted before {{ $labels.instance }} transcribed it. Raise the topic's retention."

      - alert: SonorantNoPartitions
        expr: sum by (job) (sonorant_partitions) == 0
        for: 5m
        labels: { severity: critical }
        annotations:
          summary: "No instance of {{ $labels.job }} works on a partition. The logs say what they wait for."

      - alert: SonorantPartitionsOffline
        expr: sonorant_offline_partitions > 0
        for: 2m
        labels: { severity: critical }
        annotations:
          summary: "No broker answers for some partitions of {{ $labels.instance }}."

      - alert: SonorantPartitionsStalled
        expr: sonorant_stalled_partitions > 0
        for: 5m
        labels: { severity: warning }
        annotations:
          summary: "A producer's open transaction holds up {{ $labels.instance }}."

      - alert: SonorantPartitionsRestarting
        expr: increase(sonorant_partition_restarts_total[15m]) > 5
        labels: { severity: warning }
        annotations:
          summary: "{{ $labels.instance }} keeps going back to its last commit. Its log has the cause."

      - alert: SonorantStreamsWaiting
        expr: sonorant_crowded_partitions > 0
        for: 5m
        labels: { severity: warning }
        annotations:
          summary: "Streams wait for a place on {{ $labels.instance }}. Add instances, or raise --max-streams."

      - alert: SonorantBehind
        expr: sonorant_lag_seconds > 60
        for: 10m
        labels: { severity: warning }
        annotations:
          summary: "Audio has waited over a minute for {{ $labels.instance }}. Add instances."

      - alert: SonorantDeadLetters
        expr: increase(sonorant_dead_letters_total[5m]) > 0
        for: 15m
        labels: { severity: warning }
        annotations:
          summary: "{{ $labels.instance }} keeps writing dead letters. Their header `reason` says why."
