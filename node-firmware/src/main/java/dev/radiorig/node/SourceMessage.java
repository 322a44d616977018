package dev.radiorig.node;

/**
 * A source message as links and stores carry it. Programs never see one.
 *
 * @param id tells apart two messages with the same text
 */
public record SourceMessage(int id, String text) {}
