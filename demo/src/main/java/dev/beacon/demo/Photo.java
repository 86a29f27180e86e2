package dev.beacon.demo;

/** A photo, without its picture. */
public record Photo(long id, String title, String caption, String owner) {}
