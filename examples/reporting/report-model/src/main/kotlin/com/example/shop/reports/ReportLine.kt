package com.example.shop.reports

data class ReportLine(val label: String, val count: Int)
