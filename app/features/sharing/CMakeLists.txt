find_package(QRencode REQUIRED)
manyhands_layer(feature_sharing USES wall guests feature_joining LIBRARIES QRencode::QRencode
  SOURCES panel.c people.c sharing.c)
