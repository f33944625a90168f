# For `promtool test rules`. A sample comes each minute. The instance a is in trouble, and the others must raise nothing.
rule_files: [alerts.yml]
tests:
  - name: an instance is down, and another program's is passed over
    interval: 1m
    input_series:
      - { series: 'up{job="speech", instance="a"}', values: 1 1 0x30 }
      - { series: 'sonorant_open_streams{job="speech", instance="a"}', values: 3 3 stale }
      - { series: 'up{job="other", instance="b"}', values: 0x30 }
    alert_rule_test:
      - { alertname: SonorantDown, eval_time: 3m }
      - alertname: SonorantDown
        eval_time: 20m
        exp_alerts:
          - exp_labels: { severity: critical, job: speech, instance: a }
            exp_annotations:
              summary: "a can't be scraped. Check that it runs, and the token if it is a server."
      - { alertname: SonorantAbsent, eval_time: 3m }
      - alertname: SonorantAbsent
        eval_time: 20m
        exp_alerts:
          - exp_labels: { severity: critical }
            exp_annotations:
              summary: "No instance reports any metrics."

  - name: a tenth of the audio is late, and not a hundredth
    interval: 1m
    input_series:
      - { series: 'sonorant_latency_seconds_bucket{job="speech", instance="a", le="1.0"}', values: 0+90x20 }
      - { series: 'sonorant_latency_seconds_bucket{job="speech", instance="a", le="5.0"}', values: 0+100x20 }
      - { series: 'sonorant_latency_seconds_bucket{job="speech", instance="a", le="+Inf"}', values: 0+100x20 }
      - { series: 'sonorant_latency_seconds_bucket{job="speech", instance="b", le="1.0"}', values: 0+99x20 }
      - { series: 'sonorant_latency_seconds_bucket{job="speech", instance="b", le="5.0"}', values: 0+100x20 }
      - { series: 'sonorant_latency_seconds_bucket{job="speech", instance="b", le="+Inf"}', values: 0+100x20 }
    alert_rule_test:
      - { alertname: SonorantSlow, eval_time: 5m }
      - alertname: SonorantSlow
        eval_time: 15m
        exp_alerts:
          - exp_labels: { severity: warning, job: speech, instance: a }
            exp_annotations:
              summary: "a decodes over 1 s late at p95. Add cores or instances."

  - name: clients are turned away for long, and not in one burst
    interval: 1m
    input_series:
      - { series: 'sonorant_refusals_total{job="speech", instance="a", code="busy"}', values: 1+1x20 }
      - { series: 'sonorant_refusals_total{job="speech", instance="b", code="busy"}', values: 1 1 50x18 }
      - { series: 'sonorant_refusals_total{job="speech", instance="b", code="bad_audio"}', values: 1+1x20 }
    alert_rule_test:
      - { alertname: SonorantServerFull, eval_time: 5m }
      - alertname: SonorantServerFull
        eval_time: 15m
        exp_alerts:
          - exp_labels: { severity: warning, job: speech, instance: a, code: busy }
            exp_annotations:
              summary: "a keeps turning clients away. Add instances, or raise --max-streams."

  - name: the server's first failure counts, and so does a later one
    interval: 1m
    input_series:
      - { series: 'sonorant_refusals_total{job="speech", instance="a", code="server_error"}', values: _x5 1x30 2x10 }
      - { series: 'sonorant_refusals_total{job="speech", instance="a", code="bad_audio"}', values: 1+1x45 }
    alert_rule_test:
      - alertname: SonorantServerErrors
        eval_time: 6m
        exp_alerts:
          - exp_labels: { severity: warning, job: speech, instance: a, code: server_error }
            exp_annotations:
              summary: "a has failed a request. Its log has the cause."
      - { alertname: SonorantServerErrors, eval_time: 30m }
      - alertname: SonorantServerErrors
        eval_time: 40m
        exp_alerts:
          - exp_labels: { severity: warning, job: speech, instance: a, code: server_error }
            exp_annotations:
              summary: "a has failed a request. Its log has the cause."

  - name: a loss before the first scrape counts, and so does a later one
    interval: 1m
    input_series:
      - { series: 'sonorant_lost_records_total{job="speech", instance="a"}', values: _x5 90x30 95x10 }
      - { series: 'sonorant_lost_records_total{job="speech", instance="b"}', values: 0x45 }
    alert_rule_test:
      - alertname: SonorantAudioLost
        eval_time: 6m
        exp_alerts:
          - exp_labels: { severity: critical, job: speech, instance: a }
            exp_annotations:
              summary: "Audio was deleted before a transcribed it. Raise the topic's retention."
      - { alertname: SonorantAudioLost, eval_time: 30m }
      - alertname: SonorantAudioLost
        eval_time: 40m
        exp_alerts:
          - exp_labels: { severity: critical, job: speech, instance: a }
            exp_annotations:
              summary: "Audio was deleted before a transcribed it. Raise the topic's retention."

  - name: all instances lack partitions, and not only a spare one
    interval: 1m
    input_series:
      - { series: 'sonorant_partitions{job="speech", instance="a"}', values: 4x10 0x10 }
      - { series: 'sonorant_partitions{job="speech", instance="b"}', values: 0x20 }
    alert_rule_test:
      - { alertname: SonorantNoPartitions, eval_time: 10m }
      - alertname: SonorantNoPartitions
        eval_time: 20m
        exp_alerts:
          - exp_labels: { severity: critical, job: speech }
            exp_annotations:
              summary: "No instance of speech works on a partition. The logs say what they wait for."

  - name: partitions stay offline
    interval: 1m
    input_series:
      - { series: 'sonorant_offline_partitions{job="speech", instance="a"}', values: 1x20 }
      - { series: 'sonorant_offline_partitions{job="speech", instance="b"}', values: 0x18 1 1 }
    alert_rule_test:
      - alertname: SonorantPartitionsOffline
        eval_time: 20m
        exp_alerts:
          - exp_labels: { severity: critical, job: speech, instance: a }
            exp_annotations:
              summary: "No broker answers for some partitions of a."

  - name: a transaction stays open
    interval: 1m
    input_series:
      - { series: 'sonorant_stalled_partitions{job="speech", instance="a"}', values: 1x20 }
      - { series: 'sonorant_stalled_partitions{job="speech", instance="b"}', values: 0x18 1 1 }
    alert_rule_test:
      - alertname: SonorantPartitionsStalled
        eval_time: 20m
        exp_alerts:
          - exp_labels: { severity: warning, job: speech, instance: a }
            exp_annotations:
              summary: "A producer's open transaction holds up a."

  - name: partitions restart again and again
    interval: 1m
    input_series:
      - { series: 'sonorant_partition_restarts_total{job="speech", instance="a"}', values: 0+1x20 }
      - { series: 'sonorant_partition_restarts_total{job="speech", instance="b"}', values: 0x15 4x4 }
    alert_rule_test:
      - alertname: SonorantPartitionsRestarting
        eval_time: 20m
        exp_alerts:
          - exp_labels: { severity: warning, job: speech, instance: a }
            exp_annotations:
              summary: "a keeps going back to its last commit. Its log has the cause."

  - name: streams keep waiting
    interval: 1m
    input_series:
      - { series: 'sonorant_crowded_partitions{job="speech", instance="a"}', values: 1x20 }
      - { series: 'sonorant_crowded_partitions{job="speech", instance="b"}', values: 0x18 1 1 }
    alert_rule_test:
      - alertname: SonorantStreamsWaiting
        eval_time: 20m
        exp_alerts:
          - exp_labels: { severity: warning, job: speech, instance: a }
            exp_annotations:
              summary: "Streams wait for a place on a. Add instances, or raise --max-streams."

  - name: a backlog stays
    interval: 1m
    input_series:
      - { series: 'sonorant_lag_seconds{job="speech", instance="a"}', values: 90x20 }
      - { series: 'sonorant_lag_seconds{job="speech", instance="b"}', values: 5x15 90x4 }
    alert_rule_test:
      - alertname: SonorantBehind
        eval_time: 20m
        exp_alerts:
          - exp_labels: { severity: warning, job: speech, instance: a }
            exp_annotations:
              summary: "Audio has waited over a minute for a. Add instances."

  - name: dead letters keep coming
    interval: 1m
    input_series:
      - { series: 'sonorant_dead_letters_total{job="speech", instance="a"}', values: 0+1x20 }
      - { series: 'sonorant_dead_letters_total{job="speech", instance="b"}', values: 0x15 30x4 }
    alert_rule_test:
      - alertname: SonorantDeadLetters
        eval_time: 20m
        exp_alerts:
          - exp_labels: { severity: warning, job: speech, instance: a }
            exp_annotations:
              summary: "a keeps writing dead letters. Their header `reason` says why."
