{{- /* Some controllers refuse a dot in an Exact path. */}}
{{- $lookups := dict "/api/v1/lookup" "Prefix" "/geoip" "Prefix" }}
{{- range list "csv" "jsonl" "mmdb" "txt" }}
{{- $_ := set $lookups (print "/api/v1/export." .) "ImplementationSpecific" }}
{{- end }}
{{- range $suffix, $ingress := dict "" .Values.ingress "-admin" .Values.adminIngress }}
{{- if $ingress.enabled }}
---
apiVersion: networking.k8s.io/v1
kind: Ingress
metadata:
  {{- include "geofeed.metadata" (list $ $suffix) | nindent 2 }}
  {{- with $ingress.annotations }}
  annotations:
    {{- toYaml . | nindent 4 }}
  {{- end }}
spec:
  {{- with $ingress.className }}
  ingressClassName: {{ quote . }}
  {{- end }}
  {{- with $ingress.tls }}
  tls:
    {{- toYaml . | nindent 4 }}
  {{- end }}
  rules:
    {{- range $ingress.hosts }}
    - host: {{ quote . }}
      http:
        paths:
          {{- range $path, $type := ternary $lookups (dict "/" "Prefix") (empty $suffix) }}
          - path: {{ $path }}
            pathType: {{ $type }}
            backend:
              service:
                name: {{ include "geofeed.fullname" $ }}
                port:
                  name: http
          {{- end }}
    {{- end }}
{{- end }}
{{- end }}
