package dev.servicescope.internal.parser.message;

import static dev.servicescope.internal.parser.message.Shape.shape;

import java.util.List;

/** What ActivityManager and the low-memory killer write about processes. The first shape that fits is taken. */
final class ProcessShapes {
    private static final String PROCESS = "ProcessRecord{8e27b14 4120:com.shop/u0a231}";
    private static final String ERROR_STATE = "com.android.server.am.ProcessErrorStateRecord@8e27b14";

    static final List<Shape> ACTIVITY_MANAGER = List.of(
            shape(
                            MessageType.STARTED,
                            "Start proc <#pid>:<process>/<uid> for <*cause> {<component>}",
                            "Start proc 4120:com.shop/u0a231 for service {com.shop/com.shop.Sync}")
                    .since(29),
            shape(
                            MessageType.STARTED,
                            "Start proc <#pid>:<process>/<uid> for <*cause>",
                            "Start proc 4120:com.shop:sync/u0a231 for content provider com.shop/.Stock")
                    .since(22),
            shape(
                            MessageType.STARTED,
                            "Start proc <process> for <*cause>: pid=<#pid>",
                            "Start proc com.shop for service com.shop/.Sync: pid=4120 uid=10231 gids={3003}")
                    .until(21),
            shape(
                            MessageType.DIED,
                            "Process <process> (pid <#pid>) has died: ",
                            "Process com.shop (pid 4120) has died: prcp FGS")
                    .since(26),
            shape(
                    MessageType.DIED,
                    "Process <process> (pid <#pid>) has died",
                    "Process com.shop (pid 4120) has died and restarted (pid 4188)."),
            shape(
                    MessageType.DIED,
                    "Process <process> (pid <#pid>)<*vendor> has died",
                    "Process com.shop (pid 4120)(adj 9) has died(52,310)"),
            shape(
                    MessageType.KILLED,
                    "Killing <#pid>:<process>/<*uid>): <*reason>",
                    "Killing 4120:com.shop/u0a231 (adj 0): bg anr"),
            shape(
                            MessageType.KILLED,
                            "Killing proc <#pid>:<process>/<uid>: <*reason>",
                            "Killing proc 4120:com.shop/u0a10231: force stop com.shop")
                    .until(20),
            shape(
                            MessageType.KILLED,
                            "Killing ProcessRecord{<hash> <#pid>:<process>/<uid>}: <*reason>",
                            "Killing ProcessRecord{41d2a6f8 4120:com.shop/10231}: background ANR")
                    .until(20),
            shape(
                            MessageType.KILLED,
                            "No longer want <process> (pid <#pid>): <*reason>",
                            "No longer want com.shop (pid 4120): hidden #16")
                    .until(20),
            shape(
                    MessageType.ATTACH_TIMED_OUT,
                    "Process ProcessRecord{<hash> <#pid>:<process>/<uid>} failed to attach",
                    "Process ProcessRecord{8e27b14 4120:com.shop/u0a231} failed to attach"),
            shape(
                            MessageType.CRASHED_TOO_OFTEN,
                            "Process <process> has crashed too many times, killing!",
                            "Process com.shop has crashed too many times, killing! Reason: crashed quickly")
                    .since(31),
            shape(
                    MessageType.CRASHED_TOO_OFTEN,
                    "Process <process> has crashed too many times",
                    "Process com.shop has crashed too many times: killing!"),
            shape(
                    MessageType.FORCE_STOPPED,
                    "Force stopping <process> appid=<#uid> user=<#user>: <*reason>",
                    "Force stopping com.shop appid=10231 user=0: from pid 5512"),
            shape(
                            MessageType.FORCE_STOPPED,
                            "Force stopping package <process> <*ids>",
                            "Force stopping package com.shop uid=10231")
                    .until(20),
            skippedAnr("Skipping duplicate ANR", PROCESS),
            skippedAnr("During shutdown skipping ANR", PROCESS),
            skippedAnr("App already killed by AM skipping ANR", PROCESS),
            skippedAnr("Skipping died app ANR", ERROR_STATE),
            skippedAnr("Crashing app skipping ANR", ERROR_STATE),
            skippedAnr("Skipping debugged app ANR", ERROR_STATE).since(35),
            shape(
                            MessageType.ANR_SKIPPED,
                            "Skip ANR being predumped, pid=<#pid> <*reason>",
                            "Skip ANR being predumped, pid=4120 executing service com.shop/.Sync")
                    .since(34),
            shape(
                            MessageType.ANR_SKIPPED,
                            "Skip ANR with mismatched pid=<#pid>,",
                            "Skip ANR with mismatched pid=4120, current pid=0")
                    .since(33),
            shape(
                            MessageType.ANR_SKIPPED,
                            "Skip <why> ANR, pid=<#pid> <*reason>",
                            "Skip duplicated ANR, pid=4120 executing service com.shop/.Sync")
                    .since(31),
            shape(
                            MessageType.ANR_SKIPPED,
                            "Skip zero pid ANR, process=<process>",
                            "Skip zero pid ANR, process=com.shop")
                    .since(31),
            shape(MessageType.LEVEL_ONLY, "Completed ANR of ", "Completed ANR of com.shop in 3120ms, latency 2ms")
                    .since(30));

    static final List<Shape> LOW_MEMORY_KILLER = List.of(
            shape(
                    MessageType.KILLED_FOR_MEMORY,
                    "Kill '<*process>' (<#pid>)<*detail>",
                    "Kill 'com.shop' (4120), uid 10231, oom_score_adj 905 to free 81204kB rss, 0kB swap"),
            shape(
                    MessageType.KILLED_FOR_MEMORY,
                    "Killing '<*process>' (<#pid>)<*detail>",
                    "Killing 'com.shop' (4120), uid 10231, adj 906"));

    static final List<Shape> SYSTEM_SERVER = List.of(
            shape(MessageType.REBOOT, "Entered the Android system server", "Entered the Android system server!"));

    private ProcessShapes() {}

    /** Each of these names either the process or an object that says nothing, and then gives the reason. */
    private static Shape skippedAnr(String opening, String owner) {
        return shape(
                MessageType.ANR_SKIPPED,
                opening + ": <*ownerAndReason>",
                opening + ": " + owner + " executing service com.shop/.Sync");
    }
}
