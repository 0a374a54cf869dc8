rootProject.name = "reporting"

include("report-model", "sales-report")
