package dev.beacon.docs.shop;

import org.springframework.boot.autoconfigure.SpringBootApplication;

/** The application of the page on testing. */
@SpringBootApplication
class ShopApplication {}
