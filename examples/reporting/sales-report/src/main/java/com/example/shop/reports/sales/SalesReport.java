package com.example.shop.reports.sales;

import com.example.shop.persistence.ProductTable;
import com.example.shop.reports.ReportLine;

public class SalesReport {
    public ReportLine lineFor(ProductTable products, String sku, int sold) {
        return new ReportLine(products.load(sku).sku, sold);
    }
}
