# Keys stay the same when subnets are added or moved, so they suit for_each:
#   variable "networks" {}
#   for_each = var.networks["NAME"].subnets

networks = {
  shop = {
    name        = "shop"
    cloud       = "aws"
    region      = "us-west-2"
    cidr_blocks = ["10.20.0.0/16", "100.64.0.0/16"]

    subnets = {
      shop-private-us-west-2a = {
        name = "shop-private-us-west-2a"
        cidr = "10.20.0.0/20"
        zone = "us-west-2a"
      }

      orders = {
        name = "orders"
        cidr = "10.20.72.0/24"
        zone = "us-west-2a"
      }
    }
  }

  lab = {
    name        = "lab"
    cloud       = "gcp"
    region      = "europe-west4"
    cidr_blocks = ["10.20.0.0/16"]

    subnets = {
      nodes = {
        name = "nodes"
        cidr = "10.20.0.0/22"
        zone = "europe-west4"

        secondary_ranges = [
          {
            name = "pods"
            cidr = "10.20.128.0/17"
          },
        ]
      }
    }
  }

  hub = {
    name        = "hub"
    cloud       = "azure"
    region      = "westeurope"
    cidr_blocks = ["10.21.0.0/16", "fd00:1::/48"]

    subnets = {
      apps = {
        name      = "apps"
        cidr      = "10.21.0.0/24"
        ipv6_cidr = "fd00:1::/64"
      }
    }
  }
}
