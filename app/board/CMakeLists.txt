manyhands_layer(board USES base
  SOURCES area_copy.c arena.c arrange.c board.c copy.c unloaded.c editor.c guest_rules.c handout.c history.c index.c log.c lookup.c node.c
          order.c outline.c patch.c activity_index.c points.c time_span.c timeline.c snapshot.c snapshot_take.c stacking.c
          table.c attaching.c binding.c copy_links.c covers.c following.c holders.c links.c node_lists.c pose.c restating.c
          presented.c presenter.c reveal_steps.c
          bookmarks.c chapters.c replay_camera.c scenes.c viewport.c work_areas.c)
