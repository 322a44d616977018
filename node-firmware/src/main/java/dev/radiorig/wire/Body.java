package dev.radiorig.wire;

import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;

/** What an envelope says. */
@JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "type")
@JsonSubTypes({
  @JsonSubTypes.Type(name = "hello", value = Request.Hello.class),
  @JsonSubTypes.Type(name = "identify", value = Request.Identify.class),
  @JsonSubTypes.Type(name = "configure", value = Request.Configure.class),
  @JsonSubTypes.Type(name = "lease", value = Request.Lease.class),
  @JsonSubTypes.Type(name = "release", value = Request.Release.class),
  @JsonSubTypes.Type(name = "flash", value = Request.Flash.class),
  @JsonSubTypes.Type(name = "read", value = Request.Read.class),
  @JsonSubTypes.Type(name = "start", value = Request.Start.class),
  @JsonSubTypes.Type(name = "tick", value = Request.Tick.class),
  @JsonSubTypes.Type(name = "beat", value = Request.Beat.class),
  @JsonSubTypes.Type(name = "collect", value = Request.Collect.class),
  @JsonSubTypes.Type(name = "arm", value = AirRequest.Arm.class),
  @JsonSubTypes.Type(name = "poll", value = AirRequest.Poll.class),
  @JsonSubTypes.Type(name = "disarm", value = AirRequest.Disarm.class),
  @JsonSubTypes.Type(name = "readJournal", value = AirRequest.ReadJournal.class),
  @JsonSubTypes.Type(name = "held", value = AirRequest.Held.class),
  @JsonSubTypes.Type(name = "survey", value = AirRequest.Survey.class),
  @JsonSubTypes.Type(name = "surveySend", value = AirRequest.SurveySend.class),
  @JsonSubTypes.Type(name = "readTallies", value = AirRequest.ReadTallies.class),
  @JsonSubTypes.Type(name = "armed", value = AirReply.Armed.class),
  @JsonSubTypes.Type(name = "status", value = AirReply.Status.class),
  @JsonSubTypes.Type(name = "journal", value = AirReply.Journal.class),
  @JsonSubTypes.Type(name = "tallies", value = AirReply.Tallies.class),
  @JsonSubTypes.Type(name = "info", value = Reply.Info.class),
  @JsonSubTypes.Type(name = "offline", value = Reply.Offline.class),
  @JsonSubTypes.Type(name = "pressed", value = Reply.Pressed.class),
  @JsonSubTypes.Type(name = "log", value = Reply.Log.class),
  @JsonSubTypes.Type(name = "ok", value = Reply.Ok.class),
  @JsonSubTypes.Type(name = "stored", value = Reply.Stored.class),
  @JsonSubTypes.Type(name = "action", value = Reply.Next.class),
  @JsonSubTypes.Type(name = "holding", value = Reply.Holding.class),
  @JsonSubTypes.Type(name = "refused", value = Reply.Refused.class)
})
public sealed interface Body permits Request, Reply {}
