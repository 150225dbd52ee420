#include "tracker/match/heartbeat.h"

bool heartbeat_beat(Heartbeat *heartbeat) {
    if (heartbeat->hook.call && !observer_is_cancelled(heartbeat->observer))
        heartbeat->hook.call(heartbeat->hook.context, heartbeat->subject);
    heartbeat->steps_left = observer_is_cancelled(heartbeat->observer) ? 0 : STEPS_PER_BEAT;
    return heartbeat->steps_left > 0;
}
