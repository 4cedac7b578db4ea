find_package(OpenSSL REQUIRED)
find_package(WebSockets REQUIRED)
manyhands_layer(net SOURCES net.c net_service.c net_traffic.c tls.c url.c USES platform
  LIBRARIES WebSockets::WebSockets OpenSSL::SSL)

find_package(Sodium REQUIRED)
set(walls assembly.c courier.c exchange.c id_set.c identity.c ledger.c message.c mirror.c
          outlet.c showing.c sight.c supply.c)
list(TRANSFORM walls PREPEND walls/)
manyhands_layer(walls SOURCES gateway.c joiner.c keys.c peers.c ${walls} USES net session
  LIBRARIES Sodium::Sodium)
if(WIN32)
  target_sources(mh_walls PRIVATE walls/no_stream.c)
else()
  find_package(Nats REQUIRED)
  target_sources(mh_walls PRIVATE walls/nats_stream.c)
  target_link_libraries(mh_walls PRIVATE Nats::Nats)
endif()

manyhands_layer(share USES formats seat walls LIBRARIES Sodium::Sodium
  SOURCES door.c downloads.c drawing.c feed.c guest.c guest_protocol.c guest_seat.c
          news.c renditions.c roll.c room.c room_walls.c station.c turns.c)
set(page dom.js guest.css guest.html icon.svg link.js main.js marks.js palette.js pointers.js scene.js
         stage.js wire.js)
list(TRANSFORM page PREPEND "${PROJECT_SOURCE_DIR}/assets/guest/")
manyhands_embed(mh_share ${page})
