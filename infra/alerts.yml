# Prometheus alert rules. They expect every service to be scraped under the job name "empanel".
groups:
  - name: empanel
    rules:
      - alert: EmpanelDown
        expr: up{job="empanel"} == 0
        for: 2m
        labels: { severity: page }
        annotations:
          summary: "{{ $labels.instance }} does not answer. Start it again: it carries on from the log."
      - alert: EmpanelNotReady
        expr: empanel_ready == 0
        for: 2m
        labels: { severity: page }
        annotations:
          summary: "{{ $labels.instance }} has a fault that keeps it from its work. Its log gives the cause."
      - alert: EmpanelLogDamaged
        expr: empanel_fault{kind="damage"} == 1
        labels: { severity: page }
        annotations:
          summary: "{{ $labels.instance }} has stopped at damaged or lost records. Its log gives the place and the remedy."
      - alert: EmpanelFault
        expr: max_over_time(empanel_fault{kind=~"log-unreachable|log-write|disk|group|store|work"}[90s]) == 1
        for: 2m
        labels: { severity: page }
        annotations:
          summary: "{{ $labels.instance }} has a fault of the kind {{ $labels.kind }}. Its log gives the cause."
      - alert: EmpanelAtRisk
        expr: max_over_time(empanel_fault{kind=~"topic-settings|clock|quota"}[90s]) == 1
        for: 5m
        labels: { severity: ticket }
        annotations:
          summary: "{{ $labels.instance }} works, but has a fault of the kind {{ $labels.kind }}. Its log gives the remedy."
      - alert: EmpanelNoLedger
        expr: absent(empanel_lag_records{group="ledger"})
        for: 2m
        labels: { severity: page }
        annotations:
          summary: No process holds the ledger's partitions, so no response gets an outcome.
      - alert: EmpanelUnanswered
        expr: increase(empanel_unanswered_total[5m]) > 5
        labels: { severity: page }
        annotations:
          summary: "Requests to {{ $labels.instance }} get 503. The log may be down or its disk full, or no ledger runs."
      - alert: EmpanelLagging
        expr: min_over_time(empanel_lag_records[5m]) > 100
        labels: { severity: ticket }
        annotations:
          summary: "The {{ $labels.group }} group has stayed behind on partition {{ $labels.partition }} for 5 minutes."
      - alert: EmpanelDeadLetters
        expr: sum by (reason) (increase(empanel_dead_letters_total[15m])) > 0
        labels: { severity: ticket }
        annotations:
          summary: "Records were set aside as {{ $labels.reason }}. See: empanel dead-letters list"
      - alert: EmpanelNoSuchCampaign
        expr: sum(empanel_uncreated_responses) > 0
        for: 10m
        labels: { severity: ticket }
        annotations:
          summary: "Responses wait for a campaign that nobody has created. Its id may be mistyped. See: empanel campaign list"
      - alert: EmpanelManyRejections
        expr: >
          sum(increase(empanel_outcomes_total{outcome="rejected",synthetic="false"}[30m]))
          > 20 + 0.5 * sum(increase(empanel_outcomes_total{synthetic="false"}[30m]))
        labels: { severity: ticket }
        annotations:
          summary: Most responses are rejected. A producer may be sending wrong ids, or a round has ended.
      - alert: EmpanelPlanFailed
        expr: increase(empanel_plan_seconds_count{result="failed"}[15m]) > 0
        labels: { severity: ticket }
        annotations:
          summary: A plan failed. The campaign's page says why.
      - alert: EmpanelSlowPlans
        expr: increase(empanel_plan_seconds_sum[1h]) / increase(empanel_plan_seconds_count[1h]) > 600
        labels: { severity: ticket }
        annotations:
          summary: Plans take over 10 minutes. Add a menu-publisher, or lower the effort.
      - alert: EmpanelMessagesStuck
        expr: >
          sum(increase(empanel_messages_total{result="retried"}[15m])) > 10
          and sum(increase(empanel_messages_total{result="sent"}[15m])) == 0
        labels: { severity: ticket }
        annotations:
          summary: Messages are tried again and again, and none goes out. The notifier's log gives the cause.
      - alert: EmpanelChannelFailing
        expr: max by (channel) (empanel_channel_failing) == 1
        for: 5m
        labels: { severity: ticket }
        annotations:
          summary: The mail server or the webhook takes no messages. The Messages page and the notifier's log give its answer.
      - alert: EmpanelAuditTrail
        expr: increase(empanel_audit_failures_total[15m]) > 0
        labels: { severity: ticket }
        annotations:
          summary: The audit trail cannot be written. Named staff are refused, and the admin token goes unrecorded.
